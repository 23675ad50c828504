package symbreak.engine.process;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Starts the threads of a run. None keeps the JVM alive. */
public final class Threads {
  /** Work that may wait for a process or a file. */
  public interface Work<T> extends Callable<T> {
    @Override
    T call() throws IOException, InterruptedException;
  }

  private static final long DEEP_STACK_BYTES = 256L << 20;

  private Threads() {}

  public static Thread start(String role, Runnable work) {
    return start(role, 0, work);
  }

  private static Thread start(String role, long stackBytes, Runnable work) {
    Thread thread = new Thread(null, work, "symbreak-" + role, stackBytes);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /**
   * Does work that recurses on the depth of terms. Pages of its stack cost nothing until touched.
   */
  public static <T> T onDeepStack(String role, Work<T> work)
      throws IOException, InterruptedException {
    return await(Clock.NEVER, role, DEEP_STACK_BYTES, work).orElseThrow();
  }

  /** Does the work on a thread, and throws what that throws. Empty if the deadline comes first. */
  public static <T> Optional<T> before(long deadline, String role, Work<T> work)
      throws IOException, InterruptedException {
    return await(deadline, role, 0, work);
  }

  private static <T> Optional<T> await(long deadline, String role, long stackBytes, Work<T> work)
      throws IOException, InterruptedException {
    FutureTask<T> task = new FutureTask<>(work);
    start(role, stackBytes, task);
    try {
      return Optional.of(task.get(deadline - Clock.now(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      return Optional.of(resultOf(task));
    } finally {
      task.cancel(true);
    }
  }

  /** Waits for the work, and throws what that has thrown. */
  public static <T> T resultOf(Future<T> task) throws IOException, InterruptedException {
    try {
      return task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }
}
