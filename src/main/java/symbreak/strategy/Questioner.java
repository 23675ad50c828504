package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import symbreak.engine.process.Status;
import symbreak.engine.smt.SmtEngine;
import symbreak.logic.model.Model;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.rewrite.optimum.Solution;

/**
 * Asks a solver for models under formulas that hold for some checks only. These are asserted under
 * a <em>guard</em>, a new constant that those checks assume.
 */
record Questioner(SmtEngine engine, Terms terms) {
  int guard(IntList formulas) {
    int guard = constant("guard!", Sort.BOOL);
    formulas.forEach(formula -> engine.add(IntList.of(terms.bool(Op.IMPLIES, guard, formula))));
    return guard;
  }

  int constant(String stem, Sort sort) {
    return terms.apply(terms.fresh(stem, sort));
  }

  /** No later check will assume the guard, so the solver may forget its formulas. */
  void retire(int guard) {
    engine.add(IntList.of(terms.bool(Op.NOT, guard)));
  }

  /** The values of the wanted terms, among them those of the objectives; empty after unsat. */
  Optional<Solution> solve(IntList guards, IntList wanted, List<Objective> objectives)
      throws IOException, InterruptedException {
    return solution(engine.check(guards), wanted, objectives);
  }

  /** What a check with a limited effort has given. */
  record Attempt(Optional<Solution> solution, boolean gaveUp) {}

  /** As {@link #solveWith}, but it may give up; see {@link SmtEngine#checkWithin}. */
  Attempt attempt(
      int formula, long effort, IntList guards, IntList wanted, List<Objective> objectives)
      throws IOException, InterruptedException {
    int guard = guard(IntList.of(formula));
    IntList all = new IntArrayList(guards);
    all.add(guard);
    Optional<Status> status = engine.checkWithin(effort, all);
    Optional<Solution> solution =
        status.isEmpty() ? Optional.empty() : solution(status.get(), wanted, objectives);
    retire(guard);
    return new Attempt(solution, status.isEmpty());
  }

  private Optional<Solution> solution(Status status, IntList wanted, List<Objective> objectives)
      throws IOException, InterruptedException {
    if (status == Status.UNKNOWN) {
      throw new Declined("the solver says unknown");
    }
    if (status == Status.UNSAT) {
      return Optional.empty();
    }
    Model model = engine.model(wanted);
    return Optional.of(
        Solution.of(model, objectives, model::value)
            .orElseThrow(() -> new Declined("an objective's value is not rational")));
  }

  /** The same, among the models of one more formula. */
  Optional<Solution> solveWith(
      int formula, IntList guards, IntList wanted, List<Objective> objectives)
      throws IOException, InterruptedException {
    return attempt(formula, Long.MAX_VALUE, guards, wanted, objectives).solution();
  }
}
