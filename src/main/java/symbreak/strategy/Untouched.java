package symbreak.strategy;

import java.util.List;
import java.util.Optional;
import symbreak.logic.term.Gate;
import symbreak.portfolio.Optimiser;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.Subject;
import symbreak.portfolio.race.Statistics;

/**
 * The query as it is, for another solver. If it {@code restarts}, each turn has new seeds and a new
 * order, which makes it the control for every claim.
 */
record Untouched(String name, boolean restarts) implements Strategy<Subject<?>> {
  static final Untouched PLAIN = new Untouched(Statistics.PLAIN, /* restarts= */ false);
  static final Untouched SIMPLEX = new Untouched("simplex", /* restarts= */ false);
  static final Untouched BITS = new Untouched("bits", /* restarts= */ false);
  static final Untouched RESEED = new Untouched("reseed", /* restarts= */ true);

  @Override
  public boolean needsSymmetry() {
    return false;
  }

  @Override
  public boolean needsModes() {
    return equals(SIMPLEX) || equals(BITS);
  }

  @Override
  public Optimiser optimiser() {
    return needsModes() ? Optimiser.NOBODY : Optimiser.BACKEND;
  }

  @Override
  public List<Gate> gates() {
    return List.of();
  }

  @Override
  public Optional<Procedure> procedure(Subject<?> subject) {
    return Optional.of(subject.untouched(restarts ? subject.nextSeed() : 0));
  }
}
