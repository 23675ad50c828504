package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import symbreak.engine.Finding;
import symbreak.engine.process.Status;
import symbreak.engine.smt.SmtEngine;
import symbreak.logic.model.Model;
import symbreak.rewrite.linear.Boxes;
import symbreak.rewrite.linear.Linearisation;

/** Looks for a model in {@link Boxes}, and widens those that each refutation blames. */
final class Boxing extends LinearStrategy {
  static final Boxing BOXES = new Boxing(/* sparse= */ false);
  static final Boxing SPARSE = new Boxing(/* sparse= */ true);

  private final boolean sparse;

  private Boxing(boolean sparse) {
    // Symmetry finds no more models here, either as predicates or by widening a whole orbit.
    super(/* withPredicates= */ false);
    this.sparse = sparse;
  }

  @Override
  public String name() {
    return sparse ? "sparse" : "boxes";
  }

  @Override
  Finding search(Linearisation linear, SmtEngine engine) throws IOException, InterruptedException {
    Boxes boxes = new Boxes(linear, sparse);
    while (true) {
      engine.add(boxes.newLemmas());
      Status status = engine.check(boxes.assumptions());
      if (status == Status.UNKNOWN) {
        return Finding.NOTHING;
      }
      if (status == Status.SAT) {
        Model model = engine.model(linear.unknowns());
        if (!boxes.refine(model)) {
          return new Finding.Candidate(linear.lift(model));
        }
      } else {
        IntList core = engine.core();
        if (!boxes.widen(core)) {
          // Solvers' cores have had faults, so the refutation is asked for without the boxes.
          boolean refuted = core.isEmpty() && engine.check(IntList.of()) == Status.UNSAT;
          return refuted ? Finding.REFUTED : Finding.NOTHING;
        }
      }
    }
  }
}
