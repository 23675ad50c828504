package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** Writes terms of linear arithmetic over one numeric sort, and makes up helper constants. */
final class LinearTerms {
  final Terms terms;
  final Sort sort;

  /** The term that each helper stands for, which has only earlier helpers in it. */
  final Int2IntMap definitions = new Int2IntLinkedOpenHashMap();

  /** By lemma, how to prove it; null unless a certificate may be wanted. */
  @Nullable Int2ObjectMap<Supplier<List<Identity>>> proofs;

  LinearTerms(Terms terms, Sort sort) {
    this.terms = terms;
    this.sort = sort;
  }

  boolean isInteger() {
    return sort.equals(Sort.INT);
  }

  /** A constant whose name the query does not use. */
  int fresh(Sort of) {
    return terms.apply(terms.fresh("h!", of));
  }

  void noteProof(int lemma, Supplier<List<Identity>> proof) {
    if (proofs != null) {
      proofs.putIfAbsent(lemma, proof);
    }
  }

  void define(int helper, int term) {
    definitions.put(helper, term);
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
