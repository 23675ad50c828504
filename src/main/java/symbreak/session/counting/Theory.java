package symbreak.session.counting;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import symbreak.engine.process.Processes;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Spare;
import symbreak.engine.process.Status;
import symbreak.engine.process.Z3Mode;
import symbreak.engine.smt.LiveQuery;
import symbreak.engine.smt.SmtEngine;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.model.Truth;
import symbreak.logic.model.Value;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;

/**
 * The backend with the whole query, for what clauses cannot say. It starts at the first question.
 */
final class Theory {
  /** An integer that can pass this is taken to have too many values, without listing them. */
  private static final Rational FAR = Rational.of(1L << 40);

  private final Terms terms;
  private final SmtEngine engine;
  private final Int2IntMap guards = new Int2IntOpenHashMap();

  /** It asks about terms that the query's store has now. */
  Theory(Source source, Solvers solvers) {
    Query query = source.query();
    terms = query.terms().copy();
    LiveQuery sorts = new LiveQuery(List.of(), source.sorts(), Command.of("(check-sat)"));
    engine =
        new SmtEngine(new Processes(new Spare(solvers)), solvers.backend(), sorts, Z3Mode.USUAL);
    String logic = query.logic().endsWith("DL") ? "ALL" : query.logic();
    engine.open(
        new View.Rewritten(terms, query.assertions(), Promise.EXACT, logic, model -> model));
  }

  /** The complement of a formula stands for its negation. */
  Truth hasModel(IntStream formulas) throws IOException, InterruptedException {
    Status status =
        engine.check(
            IntArrayList.toList(
                formulas.map(
                    formula ->
                        formula < 0 ? terms.bool(Op.NOT, guard(~formula)) : guard(formula))));
    return status == Status.UNKNOWN
        ? Truth.UNDECIDED
        : status == Status.SAT ? Truth.TRUE : Truth.FALSE;
  }

  /**
   * The numbers that a term has in all models, ascending; empty if they are many or cannot be told.
   */
  Optional<List<Rational>> valuesOf(int term, int most) throws IOException, InterruptedException {
    Sort sort = terms.sort(term);
    IntList others = new IntArrayList();
    if (sort.equals(Sort.INT)) {
      int near =
          terms.bool(Op.LESS, terms.number(FAR.negate(), sort), term, terms.number(FAR, sort));
      if (hasModel(IntStream.of(~near)) != Truth.FALSE) {
        return Optional.empty();
      }
    }
    SortedSet<Rational> found = new TreeSet<>();
    engine.declare(IntList.of(term));
    for (Truth more = hasModel(IntStream.empty());
        more != Truth.FALSE;
        more = hasModel(others.intStream())) {
      if (more != Truth.TRUE
          || found.size() == most
          || !(engine.model(IntList.of(term)).value(term).orElse(null)
              instanceof Value.Numeric value)) {
        return Optional.empty();
      }
      found.add(value.number());
      others.add(~terms.bool(Op.EQUAL, term, terms.number(value.number(), sort)));
    }
    return Optional.of(List.copyOf(found));
  }

  private int guard(int formula) {
    return guards.computeIfAbsent(
        formula,
        first -> {
          int guard = terms.apply(terms.fresh("guard!", Sort.BOOL));
          engine.add(IntList.of(terms.bool(Op.EQUAL, guard, formula)));
          return guard;
        });
  }
}
