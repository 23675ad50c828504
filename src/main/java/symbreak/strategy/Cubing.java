package symbreak.strategy;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import symbreak.engine.CubeSolver;
import symbreak.engine.Finding;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Status;
import symbreak.logic.term.Gate;
import symbreak.normal.Normaliser;
import symbreak.portfolio.Engines;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.Subject;
import symbreak.portfolio.cubes.Conquest;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.orbits.Cube;
import symbreak.symmetry.orbits.Splitter;

/** Splits the query into cubes, and solves them on as many solvers as the lane has cores. */
final class Cubing implements Strategy<Subject<?>> {
  @Override
  public String name() {
    return Portfolio.CUBES;
  }

  /** It splits all the same. */
  @Override
  public boolean needsSymmetry() {
    return false;
  }

  @Override
  public boolean isSubstitute() {
    return true;
  }

  @Override
  public boolean proves() {
    return false;
  }

  @Override
  public List<Gate> gates() {
    return List.of(Normaliser.GATE);
  }

  @Override
  public Optional<Procedure> procedure(Subject<?> subject) {
    Cube whole = Cube.whole(subject.query());
    return Optional.of(engines -> conquer(whole, subject, engines));
  }

  private static Finding conquer(Cube whole, Subject<?> subject, Engines engines)
      throws IOException, InterruptedException {
    Portfolio portfolio = subject.portfolio();
    BreakingOptions options = Splitter.options(portfolio.breaking(), portfolio.symmetry());
    List<CubeSolver> solvers =
        Stream.generate(() -> subject.cubeSolver(engines)).limit(portfolio.cubeJobs()).toList();
    Splitter splitter = new Splitter(whole, options);
    subject.report("group-order", splitter.analysis().groupOrder());
    List<Cube> cubes = splitter.parts(Conquest.cubesFor(solvers.size()));
    subject.report("cubes", cubes.size());
    Conquest.Ledger nobody = (cube, answer, millis, holder) -> {};
    Conquest.Ending ending =
        new Conquest(cubes, solvers, options, Conquest.PATIENCE_MILLIS, nobody).run(Clock.NEVER);
    subject.report("cubes-split", ending.splits());
    subject.report("cubes-refuted", ending.refuted());
    CubeSolver winner = ending.winner();
    if (winner != null) {
      return winner.finding();
    }
    return ending.answer() == Status.UNSAT ? Finding.REFUTED : Finding.NOTHING;
  }
}
