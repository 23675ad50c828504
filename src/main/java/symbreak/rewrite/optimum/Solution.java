package symbreak.rewrite.optimum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Rational;

/** A model of the assertions, and its cost under each objective. */
public record Solution(Model model, List<Rational> costs) {
  /** Empty if an objective's term has no rational value. */
  public static Optional<Solution> of(
      Model model, List<Objective> objectives, IntFunction<Optional<Value>> values) {
    List<Rational> costs = new ArrayList<>();
    for (Objective objective : objectives) {
      if (!(values.apply(objective.term()).orElse(null) instanceof Value.Numeric value)) {
        return Optional.empty();
      }
      costs.add(objective.oriented(value.number()));
    }
    return Optional.of(new Solution(model, costs));
  }

  /** Whether it costs less under the first objective, from this rank on, where the two differ. */
  boolean beats(Solution other, int fromRank) {
    for (int rank = fromRank; rank < costs.size(); rank++) {
      int order = costs.get(rank).compareTo(other.costs.get(rank));
      if (order != 0) {
        return order < 0;
      }
    }
    return false;
  }
}
