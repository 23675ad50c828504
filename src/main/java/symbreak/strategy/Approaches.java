package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Status;
import symbreak.lane.Prover;
import symbreak.optimum.Cell;
import symbreak.optimum.Solution;
import symbreak.term.Objective;
import symbreak.term.Query;
import symbreak.term.Rational;
import symbreak.view.Promise;
import symbreak.view.View;

/** Proves that costs fall without end, or come arbitrarily near a floor; see {@link Cell}. */
record Approaches(Query query, Prover prover) {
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
    Prover aside = prover.aside();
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
