package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Threads;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Query;
import symbreak.normal.Normaliser;
import symbreak.normal.unfolding.Unfolding;
import symbreak.portfolio.Optimiser;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.rewrite.finite.FiniteView;
import symbreak.rewrite.finite.FlatQuery;
import symbreak.rewrite.optimum.Incumbent;
import symbreak.symmetry.breaking.Breaker;

/**
 * CP-SAT on the {@link FiniteView}.
 *
 * @param breaker whose formulas join the query, if any. Without one, CP-SAT looks for symmetry
 *     itself
 */
record Constraining(@Nullable Breaker breaker, Scope scope) implements Strategy<SmtSubject> {
  /**
   * The queries that a lane is for. CP-SAT's chances differ so much that each has its own turns.
   */
  enum Scope {
    /** The view is exact and free of digits, or there are objectives. */
    EXACT,
    /** All others. */
    BOXED,
    /** There are objectives, and the lane only looks for better solutions near the best. */
    NEARBY
  }

  @Override
  public String name() {
    return "cpsat";
  }

  @Override
  public boolean needsSymmetry() {
    return breaker != null;
  }

  @Override
  public Optimiser optimiser() {
    return switch (scope) {
      case EXACT -> Optimiser.ITSELF_IF_ASKED;
      case BOXED -> Optimiser.NOBODY;
      case NEARBY -> Optimiser.ITSELF;
    };
  }

  @Override
  public List<Gate> gates() {
    return List.of(Normaliser.GATE, FiniteView.GATE_BEFORE_EXPANSION);
  }

  @Override
  public Optional<Procedure> procedure(SmtSubject subject) {
    Optional<Incumbent> incumbent = subject.incumbent();
    IntList added =
        breaker == null ? IntList.of() : subject.analysis().predicates(breaker).formulas();
    if (subject.live().hasTactic()
        || (breaker != null && added.isEmpty())
        || (incumbent.isEmpty() && subject.live().hasObjectives())) {
      return Optional.empty();
    }
    // The expansion is made in the shared terms, since a model names the entries that it has made.
    IntList formulas = new IntArrayList(new Unfolding(subject.query()).query().assertions());
    formulas.addAll(added);
    Query own = subject.query().copy();
    return Optional.of(
        engines -> {
          FlatQuery flat = Threads.onDeepStack("finite", () -> new FlatQuery(own, formulas));
          return new FiniteSearch(this, subject, flat, incumbent.orElse(null)).run(engines);
        });
  }
}
