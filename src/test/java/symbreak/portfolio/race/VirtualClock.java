package symbreak.portfolio.race;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Clock;

/**
 * Runs one thread at a time, each until it waits. Then the one that is due first goes on, the
 * oldest in a tie, and time jumps to that moment. So a run is the same on any machine.
 */
final class VirtualClock implements RaceClock {
  /** No test looks further than this, so a race that gets here does not end. */
  private static final long HORIZON = 10_000_000;

  private final List<Actor> actors = new ArrayList<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile @Nullable Actor running;
  private long now;

  /** Runs the work, and then every thread that it has started, to its end. */
  <T> T run(Callable<T> work) throws InterruptedException, ExecutionException {
    CompletableFuture<T> result = new CompletableFuture<>();
    start(
        "test",
        () -> {
          try {
            result.complete(work.call());
          } catch (Exception e) {
            throw new IllegalStateException(e);
          }
        });
    handOver();
    ended.get();
    return result.get();
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public boolean await(Object monitor, long deadline) throws InterruptedException {
    if (deadline <= now) {
      return false;
    }
    Actor self = (Actor) Thread.currentThread();
    if (!self.interrupted) {
      self.monitor = monitor;
      self.due = deadline;
      handOver();
      self.awaitTurn();
    }
    if (self.interrupted) {
      self.interrupted = false;
      throw new InterruptedException();
    }
    return true;
  }

  @Override
  public void wake(Object monitor) {
    actors.stream().filter(actor -> actor.monitor == monitor).forEach(actor -> actor.due = now);
  }

  @Override
  public void sleep(long millis) throws InterruptedException {
    Object unshared = new Object();
    synchronized (unshared) {
      await(unshared, now + millis);
    }
  }

  @Override
  public Thread start(String role, Runnable work) {
    Actor actor = new Actor(work);
    actors.add(actor);
    actor.setDaemon(true);
    actor.start();
    return actor;
  }

  private void handOver() {
    Actor next = actors.stream().min(Comparator.comparingLong(actor -> actor.due)).orElse(null);
    if (next == null) {
      ended.complete(true);
    } else if (next.due > HORIZON) {
      String fault = next.due < Clock.NEVER ? "the race does not end" : "a thread waits for ever";
      ended.completeExceptionally(new AssertionError(fault));
      running = null;
    } else {
      now = next.due;
      Object monitor = next.monitor;
      synchronized (monitor) {
        running = next;
        monitor.notifyAll();
      }
    }
  }

  /** Its interrupts are virtual too, as a real one would let it run out of turn. */
  private final class Actor extends Thread {
    private final Runnable work;
    private Object monitor = new Object();
    private long due = now;
    private boolean interrupted;

    Actor(Runnable work) {
      this.work = work;
    }

    @Override
    public void run() {
      try {
        awaitTurn();
        work.run();
        actors.remove(this);
        handOver();
      } catch (InterruptedException | RuntimeException | Error e) {
        ended.completeExceptionally(e);
      }
    }

    @Override
    public void interrupt() {
      interrupted = true;
      due = now;
    }

    @Override
    public boolean isInterrupted() {
      return interrupted;
    }

    private void awaitTurn() throws InterruptedException {
      synchronized (monitor) {
        while (running != this) {
          monitor.wait();
        }
      }
    }
  }
}
