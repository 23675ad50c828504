package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import symbreak.backend.Status;
import symbreak.lane.Finding;
import symbreak.lane.Prover;
import symbreak.model.Model;
import symbreak.nonlinear.Linearisation;
import symbreak.nonlinear.Refinement;

/** Looks for a refutation by {@link Refinement}, and now and then tries to repair a model. */
final class Refining extends LinearStrategy {
  /** A repair costs a check. They come at rounds that double, from this one. */
  private static final int FIRST_REPAIR = 4;

  private final boolean lazy;

  /** The lazy one is for large queries, and spares them the search for symmetries too. */
  Refining(boolean lazy) {
    super(!lazy);
    this.lazy = lazy;
  }

  @Override
  public String name() {
    return lazy ? "lazy-lemmas" : "lemmas";
  }

  @Override
  Finding search(Linearisation linear, Prover prover) throws IOException, InterruptedException {
    Refinement refinement = new Refinement(linear, lazy);
    for (int round = 1; ; round++) {
      prover.add(refinement.newLemmas());
      Status status = prover.check(IntList.of());
      if (status != Status.SAT) {
        return status == Status.UNSAT ? new Finding.Refutation() : Finding.NOTHING;
      }
      Model model = prover.model(linear.unknowns());
      if (!linear.isSpurious(model)) {
        return new Finding.Candidate(linear.lift(model));
      }
      if (!refinement.refine(model)) {
        return Finding.NOTHING;
      }
      if (round >= FIRST_REPAIR && Integer.bitCount(round) == 1) {
        int fixed = refinement.repair(model);
        prover.add(refinement.newLemmas());
        if (prover.check(IntList.of(fixed)) == Status.SAT) {
          Model repaired = prover.model(linear.unknowns());
          if (!linear.isSpurious(repaired)) {
            return new Finding.Candidate(linear.lift(repaired));
          }
        }
      }
    }
  }
}
