package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import symbreak.engine.Finding;
import symbreak.engine.smt.SmtEngine;
import symbreak.logic.model.Model;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;
import symbreak.logic.view.Promise;
import symbreak.portfolio.Engines;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.smt.Goal;
import symbreak.proof.Evidence;
import symbreak.proof.Steps;
import symbreak.rewrite.optimum.Gap;
import symbreak.rewrite.optimum.Incumbent;
import symbreak.rewrite.optimum.Limit;
import symbreak.rewrite.optimum.Moves;
import symbreak.rewrite.optimum.Neighbourhoods;
import symbreak.rewrite.optimum.Part;
import symbreak.rewrite.optimum.Priority;
import symbreak.rewrite.optimum.Solution;
import symbreak.rewrite.optimum.Stride;

/**
 * Closes the gaps of the {@link Incumbent}, one objective after another, by asking for a solution
 * within a limit. Predicates keep every value of the objective, so a limit that is refuted with
 * them is refuted without them.
 */
final class Descent implements Procedure {
  /** So many better solutions above one floor suggest that they never end. */
  private static final int GAINS_BEFORE_PROOF = 4;

  /** The first effort on one limit, in z3's units, of which it does a few million in a second. */
  private static final long FIRST_EFFORT = 3_000_000;

  private static final int NEIGHBOURHOODS = 10;

  private final Neighbourhoods neighbourhoods;
  private long effort = FIRST_EFFORT;
  private final Stages stages;
  private final Goal goal;
  private final Query query;
  private final Terms terms;
  private final Incumbent incumbent;
  private final boolean bisects;
  private final Moves moves;
  private final IntList wanted;
  private final List<Objective> measured = new ArrayList<>();

  /** Of the constants that stand for objectives. Without a guard, z3 would substitute them away. */
  private final IntList definitions = new IntArrayList();

  private boolean linksMatter;
  private Consumer<Steps> floorSteps = out -> {};

  Descent(Stages stages, Goal goal, Incumbent incumbent, boolean bisects, Moves moves) {
    this.stages = stages;
    this.goal = goal;
    this.incumbent = incumbent;
    this.bisects = bisects;
    this.moves = moves;
    query = stages.query();
    terms = query.terms();
    neighbourhoods = new Neighbourhoods(query);
    wanted = new IntArrayList(Model.unknowns(query));
  }

  @Override
  public Finding run(Engines engines) throws IOException, InterruptedException {
    SmtEngine engine = engines.smt();
    Questioner solver = new Questioner(engine, terms);
    load(solver);
    IntList guards = enter(solver, 0);
    Optional<Solution> first = incumbent.best(0);
    if (!offers(first.isPresent() ? first : solver.solve(guards, wanted, measured))) {
      return Finding.refutation(Promise.EXACT);
    }
    int kept = 0;
    for (Optional<Gap> gap = incumbent.gap(); gap.isPresent(); gap = incumbent.gap()) {
      int rank = gap.get().rank();
      for (; kept < rank && incumbent.priority() == Priority.LEX; kept++) {
        engine.add(IntList.of(within(new Limit(gap.get().settled().get(kept), false), kept)));
      }
      if (rank > 0) {
        guards.forEach(solver::retire);
        guards = enter(solver, rank);
      }
      close(solver, gap.get(), guards);
    }
    if (incumbent.hasDependent()
        && new Approaches(query, engine)
            .exist(incumbent.best(0).orElseThrow(), incumbent.targets())) {
      incumbent.noteStable();
    }
    return incumbent.best(goal.turn()).<Finding>map(Finding.Optimum::new).orElse(Finding.REFUTED);
  }

  /** The checker's solver asks for a better solution in one check, with the same help. */
  @Override
  public Evidence evidence() {
    return new Evidence(
        stages.justification(linksMatter) + Evidence.of(terms, floorSteps).steps(), "");
  }

  private void load(Questioner solver) throws IOException, InterruptedException {
    solver.engine().open(stages.emptyView());
    solver.engine().declare(query.roots());
    PartFloors floors = new PartFloors(solver, query.objectives().get(0).maximises());
    for (List<Part> kind : stages.kinds()) {
      floors.learn(kind);
    }
    linksMatter = floors.linksMatter();
    floorSteps = floors::justify;
    solver.engine().add(query.assertions());
    solver.engine().add(floors.lemmas());
    query.objectives().forEach(objective -> measure(solver, objective));
  }

  /** Solvers give no value for a term with a quantifier, so a constant stands for it. */
  private void measure(Questioner solver, Objective objective) {
    int term = objective.term();
    if (terms.subterms(IntList.of(term)).stream().anyMatch(part -> terms.op(part).binds())) {
      term = solver.constant("cost!", terms.sort(term));
      definitions.add(terms.bool(Op.EQUAL, term, objective.term()));
    }
    measured.add(new Objective(term, objective.maximises(), objective.id()));
    if (!wanted.contains(term)) {
      wanted.add(term);
    }
  }

  /** Gives the solver the predicates for an objective, and says what switches them on. */
  private IntList enter(Questioner solver, int rank) {
    IntList predicates = stages.predicates(rank, linksMatter);
    IntList guarded = new IntArrayList(definitions);
    if (stages.isLast(rank)) {
      solver.engine().add(predicates);
    } else {
      guarded.addAll(predicates);
    }
    return guarded.isEmpty() ? IntList.of() : IntList.of(solver.guard(guarded));
  }

  /** Works until this lane or another has proved the objective's optimum. */
  private void close(Questioner solver, Gap first, IntList guards)
      throws IOException, InterruptedException {
    int rank = first.rank();
    Stride stride = new Stride(first, bisects, terms.sort(query.objectives().get(rank).term()));
    int gains = 0;
    for (Gap gap = first; gap != null && gap.rank() == rank; gap = incumbent.gap().orElse(null)) {
      Limit limit = stride.next(gap);
      if (stages.isLast(rank)) {
        // Every later limit implies it.
        solver.engine().add(IntList.of(within(new Limit(gap.best(), true), rank)));
      }
      Questioner.Attempt attempt =
          solver.attempt(within(limit, rank), effort, guards, wanted, measured);
      if (attempt.gaveUp()) {
        improve(solver, rank, guards);
        effort *= 2;
        continue;
      }
      boolean met = offers(attempt.solution());
      if (!met) {
        incumbent.refute(rank, limit);
      }
      stride.note(met);
      gains = met ? gains + 1 : limit.cost().equals(gap.floor()) ? gains : 0;
      // Each attempt starts a solver, so they get rarer.
      boolean due = met && gains >= GAINS_BEFORE_PROOF && Integer.bitCount(gains) == 1;
      if (due && goal.mayBeUnattained()) {
        proveUnattained(solver, gap, guards);
      }
    }
  }

  /** Looks for better solutions near the best, until some attempts in a row have found none. */
  private void improve(Questioner solver, int rank, IntList guards)
      throws IOException, InterruptedException {
    for (int failures = 0; failures < NEIGHBOURHOODS; failures++) {
      Solution best = incumbent.best(rank).orElseThrow();
      offers(Optional.of(best));
      int better = within(new Limit(best.costs().get(rank), true), rank);
      int near = terms.bool(Op.AND, better, neighbourhoods.around(best.model()));
      Questioner.Attempt attempt =
          solver.attempt(near, effort / NEIGHBOURHOODS, guards, wanted, measured);
      if (offers(attempt.solution())) {
        failures = -1;
      } else if (attempt.gaveUp()) {
        neighbourhoods.narrow();
      } else {
        neighbourhoods.widen();
      }
    }
  }

  /** Closes the gap if solutions approach its floor and none meets it, or if they fall for ever. */
  private void proveUnattained(Questioner solver, Gap gap, IntList guards)
      throws IOException, InterruptedException {
    int rank = gap.rank();
    Rational floor = gap.floor();
    Solution best = incumbent.best(rank).orElseThrow();
    Map<Integer, Optional<Rational>> targets = new HashMap<>();
    for (int earlier = 0; earlier < rank && goal.priority() == Priority.LEX; earlier++) {
      targets.put(earlier, Optional.of(gap.settled().get(earlier)));
    }
    targets.put(rank, Optional.ofNullable(floor));
    if (best.costs().get(rank).equals(floor)
        || !new Approaches(query, solver.engine()).exist(best, targets)) {
      return;
    }
    if (floor == null
        || !offers(
            solver.solveWith(within(new Limit(floor, false), rank), guards, wanted, measured))) {
      incumbent.approach(gap);
    }
  }

  /** Offers the incumbent a solution and its best image, and says whether there was one. */
  private boolean offers(Optional<Solution> found) {
    found.ifPresent(incumbent::offer);
    found.ifPresent(solution -> incumbent.offer(moves.climb(query, solution)));
    return found.isPresent();
  }

  private int within(Limit limit, int rank) {
    return limit.on(query.objectives().get(rank), terms);
  }
}
