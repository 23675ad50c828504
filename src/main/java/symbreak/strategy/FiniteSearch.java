package symbreak.strategy;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.Finding;
import symbreak.engine.cpsat.CpSatEngine;
import symbreak.engine.cpsat.CpSatEngine.Ending;
import symbreak.engine.cpsat.SearchKind;
import symbreak.engine.process.Threads;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.portfolio.Engines;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.rewrite.finite.FiniteView;
import symbreak.rewrite.finite.FlatQuery;
import symbreak.rewrite.optimum.Gap;
import symbreak.rewrite.optimum.Incumbent;
import symbreak.rewrite.optimum.Limit;
import symbreak.rewrite.optimum.Priority;
import symbreak.rewrite.optimum.Solution;
import symbreak.rewrite.residues.ResidueSearch;
import symbreak.strategy.Constraining.Scope;

/**
 * Looks for a model in ever larger boxes. With objectives it minimises one after another, and
 * shares each better solution and bound with the other lanes as it comes.
 */
final class FiniteSearch {
  private static final int MOST_GROWTH = 4;

  /** Smaller boxes are searched in less time than residues take to rule out a part. */
  private static final int FIRST_PRUNED_GROWTH = 4;

  private final Constraining strategy;
  private final SmtSubject subject;
  private final FlatQuery flat;
  private final SearchKind kind;
  private final Query query;
  private final IntList formulas;
  private final @Nullable Incumbent incumbent;

  /** Whether it may say that there is no model, or no better one. */
  private final boolean mayRefute;

  private @Nullable CpSatEngine engine;
  private @Nullable Model found;

  FiniteSearch(
      Constraining strategy, SmtSubject subject, FlatQuery flat, @Nullable Incumbent incumbent) {
    this.strategy = strategy;
    this.subject = subject;
    this.flat = flat;
    this.incumbent = incumbent;
    query = flat.query();
    formulas = query.assertions();
    boolean guesses = strategy.breaker() != null && strategy.breaker().isGuess();
    boolean findsSymmetry = subject.usesSymmetry() && strategy.breaker() == null;
    kind =
        strategy.scope() == Scope.NEARBY
            ? SearchKind.NEARBY
            : findsSymmetry ? SearchKind.SYMMETRIC : SearchKind.COMPLETE;
    mayRefute = !subject.portfolio().certifies() && !guesses && kind != SearchKind.NEARBY;
  }

  Finding run(Engines engines) throws IOException, InterruptedException {
    return incumbent == null ? decide(engines) : optimise(engines, incumbent);
  }

  private Finding decide(Engines engines) throws IOException, InterruptedException {
    FiniteView view = view(formulas, null, 0);
    if ((strategy.scope() == Scope.EXACT) != (view.isExact() && !view.hasDigits())) {
      return Finding.NOTHING;
    }
    boolean proves = mayRefute && view.proves();
    IntList pruned = new IntArrayList(formulas);
    for (int growth = 1; ; growth++) {
      Ending ending = search(engines, view, null);
      if (found != null) {
        return new Finding.Candidate(found);
      }
      if (ending != Ending.EXHAUSTED || !view.canGrow()) {
        return ending == Ending.EXHAUSTED && proves ? Finding.REFUTED : Finding.NOTHING;
      }
      if (growth == FIRST_PRUNED_GROWTH) {
        pruned.addAll(residueLemmas(engines));
      }
      view = view(pruned, null, growth);
    }
  }

  /** Only boxes get them, so no refutation rests on them. */
  private IntList residueLemmas(Engines engines) throws IOException, InterruptedException {
    try {
      return Threads.onDeepStack(
          "residues",
          () ->
              new ResidueSearch(query.terms(), formulas, engines.processes()::awaitTurn).lemmas());
    } catch (Declined e) {
      return IntList.of();
    }
  }

  private Finding optimise(Engines engines, Incumbent shared)
      throws IOException, InterruptedException {
    for (int growth = 0; ; ) {
      Gap gap = shared.best(0).isEmpty() ? null : shared.gap().orElse(null);
      if (gap == null && shared.best(0).isPresent()) {
        return shared.hasDependent()
            ? Finding.NOTHING
            : shared
                .best(subject.goal().turn())
                .<Finding>map(Finding.Optimum::new)
                .orElse(Finding.REFUTED);
      }
      int rank = gap == null ? 0 : gap.rank();
      Objective objective = query.objectives().get(rank);
      FiniteView view = view(within(gap, false), objective, growth);
      if (!view.isExact() && gap != null) {
        // A cost that is no worse may bound what the query does not, such as the end of a schedule.
        view = view(within(gap, true), objective, growth);
      }
      if (search(engines, view, gap) == Ending.REFUSED) {
        return Finding.NOTHING;
      }
      if (shared.best(0).isEmpty() && mayRefute && view.proves() && found == null) {
        return Finding.REFUTED;
      }
      Optional<Gap> left = shared.best(0).isEmpty() ? Optional.empty() : shared.gap();
      if (shared.best(0).isPresent() && left.filter(open -> open.rank() == rank).isEmpty()) {
        continue;
      }
      if (left.isPresent()
          && mayRefute
          && !view.isExact()
          && view.provesFor(view(within(left.get(), true), objective, growth))) {
        shared.refute(rank, new Limit(left.get().best(), true));
      } else if (!view.canGrow() || ++growth > MOST_GROWTH) {
        return Finding.NOTHING;
      }
    }
  }

  /** The formulas, with the earlier optima kept, and perhaps with no worse a cost than the best. */
  private IntList within(@Nullable Gap gap, boolean capped) {
    IntList all = new IntArrayList(formulas);
    for (int rank = 0; gap != null && rank <= gap.rank(); rank++) {
      if (rank == gap.rank() ? capped : requireNonNull(incumbent).priority() == Priority.LEX) {
        Rational cost = rank == gap.rank() ? gap.best() : gap.settled().get(rank);
        all.add(new Limit(cost, false).on(query.objectives().get(rank), query.terms()));
      }
    }
    return all;
  }

  private FiniteView view(IntList all, @Nullable Objective objective, int growth)
      throws IOException, InterruptedException {
    return Threads.onDeepStack(
        "finite", () -> new FiniteView(query.terms(), all, objective, growth));
  }

  private Ending search(Engines engines, FiniteView view, @Nullable Gap gap)
      throws IOException, InterruptedException {
    engines.processes().awaitTurn();
    engine = engine == null ? new CpSatEngine(engines.processes()) : engine;
    int rank = gap == null ? 0 : gap.rank();
    Sharer sharer = new Sharer(view, rank);
    Optional<Solution> start = incumbent == null ? Optional.empty() : incumbent.best(rank);
    long[] hints = start.map(solution -> view.lowered(solution.model())).orElse(new long[0]);
    Ending ending = engine.solve(view.form(), view.visible(), hints, kind, sharer);
    if (ending == Ending.STOPPED) {
      engine = null;
    } else if (ending == Ending.EXHAUSTED && sharer.last != null) {
      sharer.refute(sharer.last);
    }
    return ending;
  }

  /** Checks each solution of one search, and passes it and each bound on. */
  private final class Sharer implements CpSatEngine.Listener {
    private final FiniteView view;
    private final int rank;
    private final boolean proves;
    private @Nullable Rational last;

    Sharer(FiniteView view, int rank) {
      this.view = view;
      this.rank = rank;
      proves = mayRefute && view.proves();
    }

    @Override
    public boolean solution(long[] values) {
      Model model = view.lift(values);
      Evaluator evaluator = new Evaluator(query.terms(), model);
      if (evaluator.holds(formulas) != Truth.TRUE) {
        throw new Declined("a solution of CP-SAT fails the query");
      }
      found = flat.lift(model);
      if (incumbent != null) {
        Solution solution = Solution.of(found, query.objectives(), evaluator::value).orElseThrow();
        incumbent.offer(solution);
        last = solution.costs().get(rank);
      }
      return true;
    }

    @Override
    public boolean bound(long cost) {
      refute(view.cost(cost));
      return incumbent == null || incumbent.best(0).isEmpty() || incumbent.gap().isPresent();
    }

    void refute(Rational below) {
      if (proves && incumbent != null) {
        incumbent.refute(rank, new Limit(below, true));
      }
    }
  }
}
