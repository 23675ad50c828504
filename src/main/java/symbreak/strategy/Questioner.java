package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import symbreak.backend.Status;
import symbreak.lane.Prover;
import symbreak.model.Model;
import symbreak.optimum.Solution;
import symbreak.term.Declined;
import symbreak.term.Objective;
import symbreak.term.Op;
import symbreak.term.Sort;
import symbreak.term.Terms;

/**
 * Asks a solver for models under formulas that hold for some checks only. These are asserted under
 * a <em>guard</em>, a new constant that those checks assume.
 */
record Questioner(Prover prover, Terms terms) {
  int guard(IntList formulas) {
    String name = "guard!" + terms.symbols().size();
    while (terms.namespace().isTaken(name)) {
      name += "!";
    }
    int guard = terms.apply(terms.declare(name, List.of(), Sort.BOOL));
    formulas.forEach(formula -> prover.add(IntList.of(terms.bool(Op.IMPLIES, guard, formula))));
    return guard;
  }

  /** No later check will assume the guard, so the solver may forget its formulas. */
  void retire(int guard) {
    prover.add(IntList.of(terms.bool(Op.NOT, guard)));
  }

  /** The values of the wanted terms, among them those of the objectives; empty after unsat. */
  Optional<Solution> solve(IntList guards, IntList wanted, List<Objective> objectives)
      throws IOException, InterruptedException {
    Status status = prover.check(guards);
    if (status == Status.UNKNOWN) {
      throw new Declined("the solver says unknown");
    }
    if (status == Status.UNSAT) {
      return Optional.empty();
    }
    Model model = prover.model(wanted);
    return Optional.of(
        Solution.of(model, objectives, model::value)
            .orElseThrow(() -> new Declined("an objective's value is not rational")));
  }

  /** The same, among the models of one more formula. */
  Optional<Solution> solveWith(
      int formula, IntList guards, IntList wanted, List<Objective> objectives)
      throws IOException, InterruptedException {
    int guard = guard(IntList.of(formula));
    IntList all = new IntArrayList(guards);
    all.add(guard);
    Optional<Solution> solution = solve(all, wanted, objectives);
    retire(guard);
    return solution;
  }
}
