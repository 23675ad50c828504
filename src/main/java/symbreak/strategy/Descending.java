package symbreak.strategy;

import java.util.List;
import java.util.Optional;
import symbreak.breaking.Analysis;
import symbreak.lane.Optimiser;
import symbreak.lane.Procedure;
import symbreak.lane.Restatement;
import symbreak.lane.Strategy;
import symbreak.lane.Subject;
import symbreak.normal.Normaliser;
import symbreak.optimum.Incumbent;
import symbreak.optimum.Moves;
import symbreak.term.Gate;
import symbreak.term.Query;

/**
 * Our own search for the optimum; see {@link Descent}.
 *
 * @param bisects whether it halves the gap, or keeps near the best cost and so finds more solutions
 * @param climbs whether it improves each solution by the symmetries that the objectives spoil
 */
record Descending(String name, boolean bisects, boolean climbs) implements Strategy {
  @Override
  public Optimiser optimiser() {
    return Optimiser.ITSELF;
  }

  @Override
  public boolean isSubstitute() {
    return true;
  }

  @Override
  public List<Gate> gates() {
    return List.of(Normaliser.GATE, Restatement.GATE);
  }

  @Override
  public Optional<Procedure> procedure(Subject subject) {
    Optional<Incumbent> incumbent = subject.incumbent();
    if (incumbent.isEmpty() || (climbs && !subject.usesSymmetry())) {
      return Optional.empty();
    }
    Query query = subject.query();
    Moves moves = Moves.NONE;
    if (climbs) {
      Analysis ofAssertions = subject.analyse(query.withObjectives(List.of()));
      if (ofAssertions.groupOrder().equals(subject.analysis().groupOrder())) {
        return Optional.empty();
      }
      moves = Moves.of(ofAssertions.structure());
    }
    Stages stages = new Stages(subject);
    return Optional.of(new Descent(stages, subject.goal(), incumbent.get(), bisects, moves));
  }
}
