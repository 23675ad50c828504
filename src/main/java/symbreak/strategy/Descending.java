package symbreak.strategy;

import java.util.List;
import java.util.Optional;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Query;
import symbreak.normal.Normaliser;
import symbreak.portfolio.Optimiser;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.rewrite.optimum.Incumbent;
import symbreak.rewrite.optimum.Moves;
import symbreak.symmetry.breaking.Analysis;

/**
 * Our own search for the optimum; see {@link Descent}.
 *
 * @param bisects whether it halves the gap, or keeps near the best cost and so finds more solutions
 * @param climbs whether it improves each solution by the symmetries that the objectives spoil
 */
record Descending(String name, boolean bisects, boolean climbs) implements Strategy<SmtSubject> {
  static final Descending BISECT =
      new Descending("bisect", /* bisects= */ true, /* climbs= */ false);
  static final Descending DESCEND =
      new Descending("descend", /* bisects= */ false, /* climbs= */ false);
  static final Descending MOVES = new Descending("moves", /* bisects= */ false, /* climbs= */ true);

  @Override
  public Optimiser optimiser() {
    return Optimiser.ITSELF;
  }

  @Override
  public boolean isSubstitute() {
    return true;
  }

  @Override
  public boolean needsSymmetry() {
    return climbs;
  }

  @Override
  public List<Gate> gates() {
    return List.of(Normaliser.GATE, Restatement.GATE);
  }

  @Override
  public Optional<Procedure> procedure(SmtSubject subject) {
    Optional<Incumbent> incumbent = subject.incumbent();
    if (incumbent.isEmpty()) {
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
