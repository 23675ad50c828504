package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** Writes terms of linear arithmetic over one numeric sort, and makes up helper constants. */
final class LinearTerms {
  final Terms terms;
  final Sort sort;

  private int helpers;

  LinearTerms(Terms terms, Sort sort) {
    this.terms = terms;
    this.sort = sort;
  }

  boolean isInteger() {
    return sort.equals(Sort.INT);
  }

  /** A constant whose name the query does not use. */
  int fresh(Sort of) {
    String name;
    do {
      name = "h!" + helpers++;
    } while (terms.namespace().isTaken(name));
    return terms.apply(terms.declare(name, List.of(), of));
  }

  int number(Rational value) {
    return terms.number(value, sort);
  }

  int times(Rational factor, int term) {
    if (factor.signum() == 0 || factor.isOne()) {
      return factor.isOne() ? term : number(factor);
    }
    return terms.op(term) == Op.NUMBER
        ? number(factor.times(terms.value(term)))
        : terms.make(Op.MULTIPLY, sort, number(factor), term);
  }

  int negate(int term) {
    return times(Rational.ONE.negate(), term);
  }

  int sum(int... summands) {
    return switch (summands.length) {
      case 0 -> number(Rational.ZERO);
      case 1 -> summands[0];
      default -> terms.make(Op.ADD, sort, summands);
    };
  }

  int choose(int condition, int then, int otherwise) {
    return terms.make(Op.ITE, sort, condition, then, otherwise);
  }

  int abs(int term) {
    return choose(compare(term, Op.AT_LEAST, Rational.ZERO), term, negate(term));
  }

  int compare(int left, Op op, int right) {
    return terms.bool(op, left, right);
  }

  int compare(int left, Op op, Rational right) {
    return terms.bool(op, left, number(right));
  }

  int not(int formula) {
    return terms.bool(Op.NOT, formula);
  }

  int and(int... formulas) {
    return terms.bool(Op.AND, formulas);
  }

  int or(int... formulas) {
    return terms.bool(Op.OR, formulas);
  }

  int and(IntList formulas) {
    return and(formulas.toIntArray());
  }

  int implies(int premise, int conclusion) {
    return or(not(premise), conclusion);
  }
}
