package symbreak.strategy;

import java.util.List;
import java.util.Optional;
import symbreak.lane.Optimiser;
import symbreak.lane.Procedure;
import symbreak.lane.Strategy;
import symbreak.lane.Subject;
import symbreak.term.Gate;

/** The query as it is, with new seeds and shuffled assertions. The control for every claim. */
final class Reseed implements Strategy {
  @Override
  public String name() {
    return "reseed";
  }

  @Override
  public boolean restarts() {
    return true;
  }

  @Override
  public Optimiser optimiser() {
    return Optimiser.BACKEND;
  }

  @Override
  public List<Gate> gates() {
    return List.of();
  }

  @Override
  public Optional<Procedure> procedure(Subject subject) {
    int seed = subject.nextSeed();
    return Optional.of(prover -> prover.checkReseeded(seed));
  }
}
