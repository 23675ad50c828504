package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Locale;
import symbreak.engine.Finding;
import symbreak.engine.process.Status;
import symbreak.engine.smt.SmtEngine;
import symbreak.logic.model.Model;
import symbreak.rewrite.linear.Linearisation;
import symbreak.rewrite.linear.Refinement;

/** Looks for a refutation by {@link Refinement}, and now and then tries to repair a model. */
final class Refining extends LinearStrategy {
  /** A repair costs a check. They come at rounds that double, not counting those with cuts. */
  private static final int FIRST_REPAIR = 4;

  static final Refining LEMMAS = new Refining(Method.LEMMAS, /* withPredicates= */ true);
  static final Refining FACTORS = new Refining(Method.FACTORS, /* withPredicates= */ false);
  static final Refining BENDERS = new Refining(Method.BENDERS, /* withPredicates= */ true);
  static final Refining UNBROKEN_BENDERS =
      new Refining(Method.BENDERS, /* withPredicates= */ false);

  private enum Method {
    /** Each product has its first lemmas from the start. */
    LEMMAS,
    /** The same, with cuts, and with lemmas about common factors and the order of powers. */
    FACTORS,
    /** Cuts. A product gets a lemma only once it is blamed in a round that has no cut. */
    BENDERS
  }

  private final Method method;

  private Refining(Method method, boolean withPredicates) {
    super(withPredicates);
    this.method = method;
  }

  @Override
  public String name() {
    return method.name().toLowerCase(Locale.ROOT);
  }

  @Override
  Finding search(Linearisation linear, SmtEngine engine) throws IOException, InterruptedException {
    boolean cuts = method != Method.LEMMAS;
    Refinement refinement = new Refinement(linear, /* lazy= */ method == Method.BENDERS);
    if (method == Method.FACTORS) {
      refinement.addAlgebra();
    }
    int round = 0;
    while (true) {
      engine.add(refinement.newLemmas());
      Status status = engine.check(IntList.of());
      if (status != Status.SAT) {
        return status == Status.UNSAT ? Finding.REFUTED : Finding.NOTHING;
      }
      Model model = engine.model(linear.unknowns());
      if (!linear.isSpurious(model)) {
        return new Finding.Candidate(linear.lift(model));
      }
      if (cuts && refinement.cut(model)) {
        continue;
      }
      if (!refinement.refine(model)) {
        return Finding.NOTHING;
      }
      // Without a cut, the pivots as they are leave a rational solution.
      if (Integer.bitCount(++round) == 1 && (round >= FIRST_REPAIR || cuts)) {
        int fixed = refinement.repair(model);
        engine.add(refinement.newLemmas());
        if (engine.check(IntList.of(fixed)) == Status.SAT) {
          Model repaired = engine.model(linear.unknowns());
          if (!linear.isSpurious(repaired)) {
            return new Finding.Candidate(linear.lift(repaired));
          }
        }
      }
    }
  }
}
