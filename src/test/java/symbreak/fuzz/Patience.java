package symbreak.fuzz;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Time limits that count wake-ups, so that a spell under SIGSTOP is not taken for a hang. */
final class Patience {
  /** Stretches every limit, for a run that gets only scraps of a busy machine. */
  private static final int FACTOR =
      Integer.parseInt(System.getenv().getOrDefault("FUZZ_PATIENCE", "1"));

  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
          });

  private Patience() {}

  static <T> T await(int seconds, Callable<T> task)
      throws ExecutionException, InterruptedException, TimeoutException {
    Future<T> future = THREADS.submit(task);
    for (int waited = 1; ; waited++) {
      try {
        return future.get(1, TimeUnit.SECONDS);
      } catch (TimeoutException e) {
        if (waited >= seconds * FACTOR) {
          future.cancel(true);
          throw e;
        }
      }
    }
  }
}
