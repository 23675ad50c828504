package symbreak.portfolio;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Processes;
import symbreak.engine.process.Z3Mode;
import symbreak.logic.term.Declined;
import symbreak.portfolio.race.Lane;
import symbreak.proof.Evidence;

/** A {@link Procedure} at work on its engines. It wins with an answer that the user may be told. */
public final class SolverLane<V> implements Lane {
  /**
   * What a lane is called, and what it runs on.
   *
   * @param name as in {@code winner}
   * @param fullName tells apart the lanes of one strategy, as the timetable does
   * @param takesUnknown whether the unknown of an exact view is an answer
   */
  public record Role(
      String name, String fullName, Backend solver, Z3Mode mode, boolean takesUnknown) {}

  private final Subject<V> subject;
  private final Role role;
  private final Procedure procedure;
  private final Processes processes;
  private volatile @Nullable V verdict;
  private long reportedMillis;

  SolverLane(Subject<V> subject, Role role, Procedure procedure) {
    this.subject = subject;
    this.role = role;
    this.procedure = procedure;
    processes = new Processes(subject.spare());
  }

  public Role role() {
    return role;
  }

  /** What justifies its answer; empty, with a reason in the statistics, if nothing does. */
  public Optional<Evidence> evidence() {
    return subject.study(
        () -> {
          try {
            return Optional.of(procedure.evidence());
          } catch (Declined e) {
            subject.reportSetback("uncertified-" + role.name(), String.valueOf(e.getMessage()));
            return Optional.empty();
          }
        });
  }

  public Processes processes() {
    return processes;
  }

  /** The answer of a lane that has won. */
  public V verdict() {
    return Objects.requireNonNull(verdict);
  }

  @Override
  public boolean run() throws InterruptedException {
    try {
      verdict =
          subject.conclude(
              procedure.run(subject.engines(processes, role.solver(), role.mode())), this);
    } catch (IOException | Declined e) {
      dropOut(String.valueOf(e.getMessage()));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      dropOut("internal error: " + e);
    }
    reportWork();
    return verdict != null;
  }

  @Override
  public void pause() {
    processes.pause();
  }

  @Override
  public void resume() {
    processes.resume();
  }

  @Override
  public void kill() {
    processes.kill();
    reportWork();
  }

  private void dropOut(String reason) {
    if (!processes.isKilled()) {
      subject.reportSetback("dropped-" + role.name(), reason);
      subject.statistics().putIfAbsent("declined", reason);
    }
  }

  private synchronized void reportWork() {
    long worked = processes.workedMillis();
    subject.statistics().addWork(role.fullName(), worked - reportedMillis);
    reportedMillis = worked;
  }
}
