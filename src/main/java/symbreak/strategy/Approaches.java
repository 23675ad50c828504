package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Status;
import symbreak.engine.smt.SmtEngine;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;
import symbreak.rewrite.optimum.Cell;
import symbreak.rewrite.optimum.Solution;

/** Proves that costs fall without end, or come arbitrarily near a floor; see {@link Cell}. */
record Approaches(Query query, SmtEngine engine) {
  /**
   * Whether solutions approach these targets all at once, starting from this one.
   *
   * @param targets by rank, the cost to come near or stay below; empty for one that has no floor
   */
  boolean exist(Solution start, Map<Integer, Optional<Rational>> targets)
      throws IOException, InterruptedException {
    boolean ray = targets.containsValue(Optional.empty());
    Cell cell = new Cell(query, start.model(), ray);
    for (Map.Entry<Integer, Optional<Rational>> target : targets.entrySet()) {
      Objective objective = query.objectives().get(target.getKey());
      Rational fall = fall(start.costs().get(target.getKey()), target.getValue(), ray);
      if (fall == null || (fall.signum() > 0 && !cell.moves(objective))) {
        return false;
      }
      cell.requireFall(objective, fall);
    }
    // The lane's own solver would have to satisfy the whole query again.
    SmtEngine aside = engine.aside();
    aside.load(
        new View.Rewritten(
            cell.terms(), cell.constraints(), Promise.MORE_MODELS, "ALL", model -> model));
    Status status = aside.check(IntList.of());
    aside.dismiss();
    return status == Status.SAT;
  }

  /** Null if a ray would have to stop at the target. */
  private static @Nullable Rational fall(Rational cost, Optional<Rational> target, boolean ray) {
    Rational fall = target.map(cost::minus).orElse(Rational.ONE);
    return ray && target.isPresent() && fall.signum() > 0 ? null : fall.max(Rational.ZERO);
  }
}
