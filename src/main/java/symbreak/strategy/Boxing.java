package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import symbreak.backend.Status;
import symbreak.lane.Finding;
import symbreak.lane.Prover;
import symbreak.model.Model;
import symbreak.nonlinear.Boxes;
import symbreak.nonlinear.Linearisation;

/** Looks for a model in {@link Boxes}, and widens those that each refutation blames. */
final class Boxing extends LinearStrategy {
  private final boolean sparse;

  Boxing(boolean sparse) {
    super(false);
    this.sparse = sparse;
  }

  @Override
  public String name() {
    return sparse ? "sparse" : "boxes";
  }

  @Override
  Finding search(Linearisation linear, Prover prover) throws IOException, InterruptedException {
    Boxes boxes = new Boxes(linear, sparse);
    while (true) {
      prover.add(boxes.newLemmas());
      Status status = prover.check(boxes.assumptions());
      if (status == Status.UNKNOWN) {
        return Finding.NOTHING;
      }
      if (status == Status.SAT) {
        Model model = prover.model(linear.unknowns());
        IntList congruences = linear.congruences(model);
        if (congruences.isEmpty()) {
          return new Finding.Candidate(linear.lift(model));
        }
        prover.add(congruences);
      } else {
        IntList core = prover.core();
        if (!boxes.widen(core)) {
          // Solvers' cores have had faults, so the refutation is asked for without the boxes.
          boolean refuted = core.isEmpty() && prover.check(IntList.of()) == Status.UNSAT;
          return refuted ? new Finding.Refutation() : Finding.NOTHING;
        }
      }
    }
  }
}
