package symbreak.engine.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Drains a solver's stderr, and passes it on while that solver is the one the user talks to. */
final class Diagnostics extends Thread {
  private static final int SETTLING_MILLIS = 5;
  private static final int SILENCE_MILLIS = 1000;

  private final LineReader lines;
  private final UnaryOperator<String> restore;
  private volatile @Nullable OutputStream target;
  private volatile boolean dropped;
  private volatile boolean passing;
  private volatile String firstDropped = "";

  /** With a target, nothing is dropped: a solver may complain before anyone has spoken to it. */
  Diagnostics(InputStream stderr, UnaryOperator<String> restore, @Nullable OutputStream target) {
    super("symbreak-stderr");
    setDaemon(true);
    lines = new LineReader(stderr);
    this.restore = restore;
    this.target = target;
  }

  /**
   * Starts passing on, once what the solver has already written has been dropped. That may all be
   * in the pipe still, if this thread has had no core, so there is at least one wait.
   */
  void show(OutputStream destination) throws InterruptedException {
    dropped = target == null;
    for (int round = 0; dropped && round < 20; round++) {
      dropped = false;
      Thread.sleep(SETTLING_MILLIS);
    }
    target = destination;
  }

  /** The first line that nobody was shown; empty if there is none. */
  String firstDropped() {
    return firstDropped;
  }

  void hide() {
    target = null;
  }

  /**
   * Waits for the last words of a solver that has ended. A slow reader of ours is waited for, but
   * not a silent child of the solver that keeps the pipe open.
   */
  void awaitEnd() throws InterruptedException {
    do {
      join(SILENCE_MILLIS);
    } while (isAlive() && passing);
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread writes.
  public void run() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      OutputStream destination = target;
      if (destination == null) {
        firstDropped = firstDropped.isBlank() ? line : firstDropped;
        dropped = true;
        continue;
      }
      passing = true;
      try {
        destination.write(restore.apply(line).getBytes(ISO_8859_1));
        destination.flush();
      } catch (IOException e) {
        target = null;
      }
      passing = false;
    }
  }
}
