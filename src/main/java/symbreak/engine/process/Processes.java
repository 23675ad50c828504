package symbreak.engine.process;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * The processes of one lane, of whatever engines, which pause and end together. It also keeps the
 * lane's clock. Any number of threads may use it at once.
 */
public final class Processes {
  private final Solvers solvers;
  private final Spare spare;

  /** What ends each process. */
  private final Map<Process, Runnable> running = new LinkedHashMap<>();

  private boolean paused;
  private boolean killed;
  private boolean finishing;
  private long workedMillis;
  private long since = Clock.now();

  public Processes(Spare spare) {
    this.spare = spare;
    solvers = spare.solvers();
  }

  public Solvers solvers() {
    return solvers;
  }

  /** A solver that waits for SMT-LIB commands. */
  public synchronized Solver start(Backend kind) throws IOException {
    if (killed) {
      throw new IOException("the race is over");
    }
    Solver solver = spare.takeOrStart(kind);
    adopt(solver.process(), solver::kill);
    return solver;
  }

  /** Makes a process the lane's, which may have been paused or killed while it started. */
  public Process adopt(Process process) {
    adopt(process, () -> solvers.kill(process));
    return process;
  }

  private synchronized void adopt(Process process, Runnable end) {
    running.keySet().stream().filter(earlier -> !earlier.isAlive()).toList().forEach(this::end);
    running.put(process, end);
    if (killed) {
      end(process);
    } else if (paused && !finishing) {
      solvers.signal("STOP", process);
    }
  }

  /** Ends one process before the lane ends. */
  public synchronized void end(Process process) {
    Runnable end = running.remove(process);
    if (end != null) {
      end.run();
    }
  }

  public void endAt(Solver solver, long worked) {
    endAt(solver.process(), worked);
  }

  /** Has a process end once the lane has worked until then. */
  public void endAt(Process process, long worked) {
    Threads.start(
        "limit",
        () -> {
          try {
            do {
              awaitTurn();
            } while (!process.waitFor(worked - workedMillis(), TimeUnit.MILLISECONDS)
                && workedMillis() < worked);
            end(process);
          } catch (InterruptedException e) {
            // The lane was killed, and the process with it.
          }
        });
  }

  /**
   * Ends all processes so far, as the lane has found its answer and will now present it.
   *
   * @param certain whether that only takes a moment, so that it need not wait for another turn
   */
  public synchronized void endSearch(boolean certain) {
    List.copyOf(running.keySet()).forEach(this::end);
    finishing = certain;
  }

  /** Waits while the lane is paused, and throws once it is killed. */
  public synchronized void awaitTurn() throws InterruptedException {
    while (paused && !killed) {
      wait();
    }
    if (killed) {
      throw new InterruptedException("the lane was killed");
    }
  }

  /** A clock that stands still while the lane is paused, and once it is killed. */
  public synchronized long workedMillis() {
    long now = Clock.now();
    workedMillis += paused || killed ? 0 : now - since;
    since = now;
    return workedMillis;
  }

  public synchronized boolean isKilled() {
    return killed;
  }

  /** Stops using the processor, and loses no work. */
  public synchronized void pause() {
    workedMillis();
    paused = true;
    if (!finishing) {
      running.keySet().forEach(process -> solvers.signal("STOP", process));
    }
  }

  public synchronized void resume() {
    workedMillis();
    paused = false;
    running.keySet().forEach(process -> solvers.signal("CONT", process));
    notifyAll();
  }

  public synchronized void kill() {
    workedMillis();
    killed = true;
    endSearch(false);
    notifyAll();
  }
}
