package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;

/** Reads from a model the comparisons by which it satisfies the linear view. */
final class Implicant {
  private static final Rational MINUS_ONE = Rational.of(-1);

  private final Linearisation linear;
  private final Terms terms;
  private final Int2ObjectMap<Constraint> byLiteral = new Int2ObjectOpenHashMap<>();

  Implicant(Linearisation linear) {
    this.linear = linear;
    terms = linear.terms();
  }

  /** Of a disjunction, one true disjunct counts. */
  List<Constraint> of(Model values) {
    Evaluator model = new Evaluator(terms, values);
    List<Constraint> constraints = new ArrayList<>();
    BitSet seen = new BitSet();
    IntArrayList agenda = new IntArrayList(linear.formulas());
    while (!agenda.isEmpty()) {
      int formula = agenda.popInt();
      if (seen.get(formula) || terms.arity(formula) == 0) {
        continue;
      }
      seen.set(formula);
      Op op = terms.op(formula);
      if (terms.sort(terms.argument(formula, 0)).isBool() && op != Op.APPLY) {
        agenda.addAll(reasons(formula, model));
      } else if (op != Op.APPLY && op != Op.DISTINCT) {
        constraints.add(constraint(formula, model));
      }
    }
    return constraints;
  }

  /** The arguments of a connective that give it its value. */
  private IntList reasons(int formula, Evaluator model) {
    boolean holds = holds(formula, model);
    int[] arguments = terms.arguments(formula);
    if (terms.op(formula) == (holds ? Op.OR : Op.AND)) {
      for (int argument : arguments) {
        if (holds(argument, model) == holds) {
          return IntList.of(argument);
        }
      }
    }
    return IntList.of(arguments);
  }

  private Constraint constraint(int atom, Evaluator model) {
    LinearTerms write = linear.write;
    int comparison = atom;
    if (terms.op(atom) == Op.EQUAL && !holds(atom, model)) {
      comparison = write.compare(terms.argument(atom, 0), Op.AT_MOST, terms.argument(atom, 1));
      if (holds(comparison, model)) {
        comparison = write.compare(terms.argument(atom, 0), Op.AT_LEAST, terms.argument(atom, 1));
      }
    }
    int literal = holds(comparison, model) ? comparison : write.not(comparison);
    return byLiteral.computeIfAbsent(literal, this::read);
  }

  /** A strict comparison gains 1 over the integers, and over the reals loses its strictness. */
  private Constraint read(int literal) {
    boolean holds = terms.op(literal) != Op.NOT;
    int atom = holds ? literal : terms.argument(literal, 0);
    Op op = terms.op(atom);
    Rational sign = (op == Op.AT_MOST || op == Op.LESS) == holds ? MINUS_ONE : Rational.ONE;
    Monomials monomials = linear.monomials;
    Expansion polynomial =
        new Expansion()
            .add(sign, monomials.expansion(terms.argument(atom, 0)))
            .add(sign.negate(), monomials.expansion(terms.argument(atom, 1)));
    if ((op == Op.LESS || op == Op.GREATER) == holds && linear.write.isInteger()) {
      polynomial.add(MINUS_ONE, Monomials.ONE);
    }
    Constraint constraint = new Constraint(monomials, op == Op.EQUAL);
    constraint.premises.add(literal);
    for (Int2ObjectMap.Entry<Rational> summand : polynomial.summands()) {
      IntList factors = new IntArrayList(monomials.factors(summand.getIntKey()));
      int column = Constraint.REST;
      for (int i = 0; i < factors.size() && column == Constraint.REST; i++) {
        if (!linear.pivots.contains(factors.getInt(i))) {
          column = factors.removeInt(i);
        }
      }
      constraint.addToColumn(
          column, Expansion.of(summand.getValue(), monomials.of(factors.toIntArray())));
    }
    return constraint;
  }

  private static boolean holds(int formula, Evaluator model) {
    return Value.TRUE.equals(model.value(formula).orElse(null));
  }
}
