package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.normal.Formula;
import symbreak.normal.Nodes;
import symbreak.normal.Sources;

/** A prefix that the user has named, as decisions of the normal form. */
final class NamedPrefix {
  private final Query query;
  private final List<Decision> decisions = new ArrayList<>();

  /** For each Boolean that the normal form lacks: the literals that the cubes go through. */
  private final List<IntList> others = new ArrayList<>();

  /** Unless it {@link #isCovered covers} the terms, the formula is equivalent to the query. */
  NamedPrefix(Query query, Formula formula, IntList named, boolean symmetry) {
    this.query = query;
    Terms terms = query.terms();
    Int2IntMap refs = refsByTerm(formula);
    Nodes nodes = formula.nodes();
    IntSet mattering = new IntOpenHashSet(query.pinned());
    Arrays.stream(formula.used())
        .filter(nodes::isConstant)
        .map(nodes::payload)
        .forEach(mattering::add);
    IntSet taken = new IntOpenHashSet();
    for (int term : new IntLinkedOpenHashSet(named)) {
      IntList values = refs.containsKey(term) ? formula.valuesOf(refs.get(term)) : IntList.of();
      if (!values.isEmpty()) {
        if (taken.add(refs.get(term))) {
          decisions.add(new Decision(refs.get(term), values));
        }
      } else if (terms.sort(term).isBool()) {
        // The two values of a constant that does not matter are isomorphic.
        boolean free =
            symmetry && terms.isConstant(term) && !mattering.contains(terms.symbol(term).id());
        others.add(free ? IntList.of(term) : IntList.of(term, terms.bool(Op.NOT, term)));
      } else {
        throw new Declined(
            "cannot split on "
                + ScriptError.shown(TermPrinter.print(terms, term))
                + ": it is no variable that the assertions confine to at most 256 values");
      }
    }
  }

  /** To split on a negation is to split on its argument. */
  static IntList withoutNegations(Terms terms, IntList named) {
    IntList positive = new IntArrayList();
    for (int term : named) {
      int inner = term;
      while (terms.op(inner) == Op.NOT) {
        inner = terms.argument(inner, 0);
      }
      positive.add(inner);
    }
    return positive;
  }

  static boolean isCovered(Formula formula, IntList named) {
    return refsByTerm(formula).keySet().containsAll(named);
  }

  List<Decision> decisions() {
    return decisions;
  }

  /** Each cube on the decisions, with each assignment to the other terms. */
  Iterator<Cube> completed(Iterator<Cube> cubes) {
    Iterator<Cube> all = cubes;
    for (IntList literals : others) {
      Iterator<Cube> shorter = all;
      all =
          Stream.iterate(shorter, Iterator::hasNext, same -> same)
              .map(Iterator::next)
              .flatMap(cube -> literals.intStream().mapToObj(literal -> with(cube, literal)))
              .iterator();
    }
    return all;
  }

  private Cube with(Cube cube, int literal) {
    IntList literals = new IntArrayList(cube.literals());
    literals.add(literal);
    return new Cube(query, literals, cube.symmetric());
  }

  private static Int2IntMap refsByTerm(Formula formula) {
    Int2IntMap refs = new Int2IntOpenHashMap();
    Sources sources = formula.sources();
    for (int ref : formula.used()) {
      if (Decision.isPossible(formula, ref)) {
        boolean variable = formula.nodes().isVariable(ref);
        refs.put(variable ? sources.unknown(ref) : sources.term(sources.asWritten(ref)), ref);
      }
    }
    return refs;
  }
}
