package symbreak.cli.standin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;

/** The user's stdout, on which a {@link Cvc4Shell} can wait for the replies to what it has sent. */
final class ShellReplies extends OutputStream {
  /** The other errors are of requests that came at the wrong time; cvc4 does not count those. */
  private static final Pattern FAILURE =
      Pattern.compile(
          "\\(error \"(?!Parse Error|Can't get-info"
              + "|.*(unless immediately preceded|since model is not available))");

  private final OutputStream user;
  private final String token = "\"shell" + Long.toString(System.nanoTime(), 36) + "\"\n";
  private final StringBuilder line = new StringBuilder();
  private final Semaphore replied = new Semaphore(0);
  private int tokenLines;
  private boolean successes;
  private volatile int failures;

  ShellReplies(OutputStream user) {
    this.user = new BufferedOutputStream(user);
  }

  /** Goes after the commands that {@link #await} is to wait for. It has a line of its own. */
  String request() {
    return ("(echo " + token.strip() + ")").repeat(2);
  }

  void await() throws InterruptedIOException {
    try {
      replied.acquire();
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }

  int failures() {
    return failures;
  }

  synchronized void show(String text) throws IOException {
    user.write(text.getBytes(ISO_8859_1));
    user.flush();
  }

  @Override
  public synchronized void write(int b) throws IOException {
    line.append((char) (b & 0xff));
    if (b == '\n') {
      take(line.toString());
      line.setLength(0);
    }
  }

  @Override
  public synchronized void flush() throws IOException {
    user.flush();
  }

  /** Whether each echo is followed by "success" shows between the two. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  private void take(String text) throws IOException {
    if (tokenLines == 0 && !text.equals(token)) {
      failures += FAILURE.matcher(text).lookingAt() ? 1 : 0;
      user.write(text.getBytes(ISO_8859_1));
      return;
    }
    successes = ++tokenLines == 2 ? !text.equals(token) : successes;
    if (tokenLines == (successes ? 4 : 2)) {
      tokenLines = 0;
      replied.release();
    }
  }
}
