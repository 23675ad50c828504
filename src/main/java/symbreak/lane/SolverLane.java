package symbreak.lane;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Backend;
import symbreak.backend.Conversation;
import symbreak.backend.Dialect;
import symbreak.backend.Reply;
import symbreak.backend.Solver;
import symbreak.backend.Status;
import symbreak.backend.Trait;
import symbreak.model.Model;
import symbreak.race.Lane;
import symbreak.term.Declined;

/** A {@link Procedure} on a solver, and the way from what it finds to a {@link Verdict}. */
public final class SolverLane implements Lane {
  private final Lanes lanes;
  private final Subject subject;
  private final String name;
  private final Backend backend;
  private final Procedure procedure;
  private final Prover prover;

  private final List<Solver> solvers = new ArrayList<>();
  private boolean paused;
  private boolean killed;

  /** The answer is certain and takes a moment to present, so it does not wait for another turn. */
  private boolean finishing;

  private volatile @Nullable Verdict verdict;

  SolverLane(Lanes lanes, String name, Backend backend, Engine engine, Procedure procedure) {
    this.lanes = lanes;
    this.name = name;
    this.backend = backend;
    this.procedure = procedure;
    subject = lanes.subject();
    prover = new Prover(this, subject.live(), engine);
  }

  /** The answer of a lane that has won. */
  public Verdict verdict() {
    return Objects.requireNonNull(verdict);
  }

  @Override
  public boolean run() throws InterruptedException {
    try {
      verdict = conclude(procedure.run(prover));
    } catch (IOException | Declined e) {
      dropOut(String.valueOf(e.getMessage()));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      dropOut("internal error: " + e);
    }
    return verdict != null;
  }

  private @Nullable Verdict conclude(Finding finding) throws IOException, InterruptedException {
    if (finding instanceof Finding.Answered answered) {
      return isOtherSolver()
          ? conclude(translate(answered.reply()))
          : verdict(answered.reply(), prover.solver());
    }
    Optional<Presentation> presentation = Optional.empty();
    if (finding instanceof Finding.Refutation) {
      presentation = subject.study(() -> Optional.of(Presentation.ofRefutation(subject.query())));
    } else if (finding instanceof Finding.Candidate candidate) {
      presentation = subject.study(() -> Presentation.ofModel(subject.query(), candidate.model()));
    } else if (finding instanceof Finding.Optimum optimum) {
      presentation =
          subject.study(() -> Optional.of(Presentation.ofSolution(subject, optimum.solution())));
    }
    if (presentation.isEmpty()) {
      return null;
    }
    killSolvers();
    setFinishing(!presentation.get().withQuery());
    Solver presenter = start(lanes.backend());
    Reply reply = presentation.get().showOn(presenter, subject.live());
    if (reply != null && reply.status() == Status.SAT && lanes.features().products() > 0) {
      buildModel(presenter);
    }
    return reply == null ? null : verdict(reply, presenter);
  }

  /**
   * cvc4 builds a model in a nonlinear check, which then outlives new commands. Pins are linear.
   */
  private void buildModel(Solver presenter) throws InterruptedException {
    if (lanes.backend().dialect().has(Trait.KEEPS_NONLINEAR_MODEL)
        && Conversation.ask(presenter, "(get-option :produce-models)").text().contains("true")) {
      Assignment.ask(presenter, List.of());
    }
  }

  /** Another solver's reply is in another dialect, and its model is not yet checked. */
  private Finding translate(Reply reply) throws IOException, InterruptedException {
    if (reply.status() != Status.SAT) {
      return reply.status() == Status.UNSAT ? new Finding.Refutation() : Finding.NOTHING;
    }
    Assignment values =
        Assignment.ask(prover.solver(), unknowns())
            .orElseThrow(() -> new IOException("it gives no values"));
    return subject
        .study(() -> Optional.of(values.toModel(subject.query().terms(), unknownTerms())))
        .<Finding>map(Finding.Candidate::new)
        .orElse(Finding.NOTHING);
  }

  private @Nullable Verdict verdict(Reply reply, Solver solver) {
    // What a flag prints after unsat is a core or a proof, which must not rest on our formulas.
    boolean counts =
        reply.status() == Status.SAT
            || (reply.status() == Status.UNSAT ? !reply.hasSequel() : lanes.takesUnknown());
    return counts ? new Verdict(name, reply, solver, this::unknowns) : null;
  }

  private List<String> unknowns() {
    return subject
        .study(() -> Optional.of(Assignment.texts(subject.query().terms(), unknownTerms())))
        .orElse(List.of());
  }

  private IntList unknownTerms() {
    return Model.unknowns(subject.query().terms(), subject.query().roots());
  }

  private synchronized void setFinishing(boolean value) {
    finishing = value;
  }

  private synchronized void dropOut(String reason) {
    if (!killed) {
      subject.report("dropped-" + name, reason);
    }
  }

  boolean isOtherSolver() {
    return !backend.equals(lanes.backend());
  }

  Dialect dialect() {
    return backend.dialect();
  }

  List<String> flags() {
    return backend.flags();
  }

  String logic() {
    return lanes.features().logic();
  }

  /** Where an option tells of incremental use, a spare process will do. */
  Solver startSolver(boolean incremental) throws IOException {
    boolean needsFlag =
        incremental
            && backend.isToldOfIncrementalUse()
            && !dialect().has(Trait.HAS_INCREMENTAL_OPTION);
    return start(needsFlag ? backend.withDefault(Backend.INCREMENTAL) : backend);
  }

  private synchronized Solver start(Backend kind) throws IOException {
    if (killed) {
      throw new IOException("the race is over");
    }
    Solver solver = lanes.start(kind);
    solvers.add(solver);
    if (paused && !finishing) {
      solver.pause();
    }
    return solver;
  }

  @Override
  public synchronized void pause() {
    paused = true;
    if (!finishing) {
      solvers.forEach(Solver::pause);
    }
  }

  @Override
  public synchronized void resume() {
    paused = false;
    solvers.forEach(Solver::resume);
  }

  @Override
  public synchronized void kill() {
    killed = true;
    killSolvers();
  }

  private synchronized void killSolvers() {
    solvers.forEach(Solver::kill);
    solvers.clear();
  }
}
