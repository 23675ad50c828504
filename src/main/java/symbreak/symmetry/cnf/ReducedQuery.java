package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;

/**
 * The {@link Reduction} of an SMT query. Its assertions are read as clauses over atoms, and only
 * the <em>pure</em> atoms may go: Boolean constants that are inside no other atom. Their values
 * change no other atom's, so a model can be repaired in them alone, whatever the theories are.
 */
public final class ReducedQuery {
  /** Shared disjunctions are spelled out for each use, which this bounds. */
  private static final int MOST_LITERALS = 2_000_000;

  private final Query query;
  private final Terms terms;

  /** By variable, counted from 0. */
  private final IntList atoms = new IntArrayList();

  private final Int2IntMap variables = new Int2IntOpenHashMap();
  private final BitSet frozen = new BitSet();
  private final Reduction reduction;

  private ReducedQuery(Query query) {
    this.query = query;
    terms = query.terms();
    IntList dimacs = new IntArrayList();
    IntList signed = IntArrayList.toList(query.assertions().intStream().map(term -> 2 * term));
    for (int conjunct : operands(signed, true)) {
      operands(IntList.of(conjunct), false).forEach(literal -> dimacs.add(dimacsOf(literal)));
      dimacs.add(0);
      if (dimacs.size() > MOST_LITERALS) {
        throw new Declined("the query has too many clauses to reduce");
      }
    }
    freezeImpureAtoms();
    Clauses clauses = Clauses.of(new Cnf(atoms.size(), dimacs, List.of()));
    reduction = new Reduction(clauses, frozen, Derivation.start(false));
    // Without long clauses the order of elimination does not matter, so no orbits are needed.
    reduction.run(IntStream.range(0, atoms.size()).mapToObj(v -> IntList.of(2 * v)).toList(), true);
  }

  /** Empty if nothing can be removed. */
  public static Optional<ReducedQuery> of(Query query) {
    boolean possible =
        query.pinned().isEmpty()
            && query.objectives().isEmpty()
            && query.terms().symbols().stream().anyMatch(symbol -> symbol.sort().isBool());
    return possible
        ? Optional.of(new ReducedQuery(query)).filter(reduced -> reduced.reduction.hasChanged())
        : Optional.empty();
  }

  /** What is left, in a copy of the terms. It is satisfiable exactly when the query is. */
  public Query left() {
    Terms copy = terms.copy();
    IntList assertions = new IntArrayList();
    for (IntList clause : reduction.left().clauses()) {
      int[] literals =
          clause
              .intStream()
              .map(l -> l > 0 ? atoms.getInt(l - 1) : copy.bool(Op.NOT, atoms.getInt(-l - 1)))
              .toArray();
      assertions.add(
          literals.length == 1
              ? literals[0]
              : copy.bool(literals.length == 0 ? Op.FALSE : Op.OR, literals));
    }
    return new Query(copy, assertions, query.pinned(), query.logic());
  }

  /** Turns a model of what is left, in whose terms it evaluates, into one of the query. */
  public Model lift(Model model, Terms own) {
    Evaluator evaluator = new Evaluator(own, model);
    BitSet truths = new BitSet();
    for (int variable = 0; variable < atoms.size(); variable++) {
      truths.set(
          variable + 1, evaluator.value(atoms.getInt(variable)).equals(Optional.of(Value.TRUE)));
    }
    BitSet repaired = reduction.lift(truths);
    Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
    for (int variable = 0; variable < atoms.size(); variable++) {
      if (!frozen.get(2 * variable)) {
        values.put(atoms.getInt(variable), Value.of(repaired.get(variable + 1)));
      }
    }
    return model.with(values);
  }

  /**
   * Flattens a conjunction or a disjunction. A signed term is twice the term, plus one if negated.
   */
  private IntList operands(IntList signedTerms, boolean conjunction) {
    IntList operands = new IntArrayList();
    IntArrayList agenda = new IntArrayList(signedTerms);
    IntSet seen = new IntOpenHashSet(2);
    while (!agenda.isEmpty()) {
      int signed = agenda.popInt();
      int term = signed >> 1;
      int sign = signed & 1;
      Op op = terms.op(term);
      boolean junction = op == Op.AND || op == Op.OR || op == Op.IMPLIES;
      if (!seen.add(signed)) {
        continue;
      }
      if (op == Op.NOT || (junction && ((op == Op.AND) == (sign == 0)) == conjunction)) {
        for (int i = 0; i < terms.arity(term); i++) {
          boolean negates = op == Op.NOT || (op == Op.IMPLIES && i + 1 < terms.arity(term));
          agenda.push(2 * terms.argument(term, i) + (negates ? 1 - sign : sign));
        }
      } else {
        operands.add(signed);
      }
    }
    return operands;
  }

  private int dimacsOf(int signedTerm) {
    int atom = signedTerm >> 1;
    if (!variables.containsKey(atom)) {
      variables.put(atom, atoms.size());
      atoms.add(atom);
    }
    return Points.toDimacs(2 * variables.get(atom) + (signedTerm & 1));
  }

  private void freezeImpureAtoms() {
    BitSet impure =
        terms.subterms(
            IntArrayList.toList(atoms.intStream().filter(atom -> !terms.isConstant(atom))));
    for (int variable = 0; variable < atoms.size(); variable++) {
      frozen.set(2 * variable, impure.get(atoms.getInt(variable)));
    }
  }
}
