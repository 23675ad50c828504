package symbreak.cli;

import java.util.concurrent.CompletableFuture;

/**
 * Initialises the JDK's classes for child processes on another core, while the arguments are read.
 * They take a quarter of the time of a trivial query.
 */
final class WarmUp extends Thread {
  private WarmUp() {
    super("symbreak-warm-up");
    setDaemon(true);
  }

  static void begin() {
    new WarmUp().start();
  }

  @Override
  public void run() {
    new CompletableFuture<ProcessHandle>().complete(ProcessHandle.current());
  }
}
