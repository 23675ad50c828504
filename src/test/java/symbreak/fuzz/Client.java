package symbreak.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Sends a script to symbreak. A live one waits for each reply, as a program on a pipe does. */
final class Client extends InputStream {
  private static final int STALL_SECONDS = 60;

  private final Trial trial;
  private final List<Reference.Replies> expected;
  private final Semaphore flushes = new Semaphore(0);
  private final ByteArrayOutputStream output =
      new ByteArrayOutputStream() {
        @Override
        public void flush() {
          flushes.release();
        }
      };
  private InputStream line = InputStream.nullInputStream();
  private int sent;

  /** The replies to the lines sent so far, and how many of them the solver would have flushed. */
  private int caused;

  private int due;
  private volatile boolean over;
  private volatile boolean stalled;

  Client(Trial trial, List<Reference.Replies> expected) {
    this.trial = trial;
    this.expected = expected;
  }

  Recording run() throws ExecutionException, IOException, InterruptedException, TimeoutException {
    try {
      return Recording.ofSymbreak(
          trial, trial.live() ? this : bytes(String.join("\n", trial.lines())), output);
    } finally {
      over = true;
      flushes.release();
    }
  }

  void requirePromptReplies() throws Fault {
    if (stalled) {
      throw new Fault(Fault.HANG, "a reply came only after more input");
    }
  }

  private static InputStream bytes(String lines) {
    return new ByteArrayInputStream((lines + "\n").getBytes(UTF_8));
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (line.available() == 0) {
      while (!over && Expr.parse(output.toString(UTF_8)).size() < due) {
        awaitFlush();
      }
      if (sent < trial.lines().size()) {
        expect(sent);
        line = bytes(trial.lines().get(sent++));
      }
    }
    return line.read(buffer, offset, length);
  }

  private void awaitFlush() throws IOException {
    try {
      Patience.await(STALL_SECONDS, () -> flushes.tryAcquire(1, TimeUnit.DAYS));
    } catch (TimeoutException e) {
      stalled = true;
      over = true;
    } catch (ExecutionException | InterruptedException e) {
      throw new IOException(e);
    }
  }

  private void expect(int index) {
    if (index >= expected.size() || expected.get(index).redirected()) {
      return;
    }
    String name = trial.command(index).head();
    Reference.Replies replies = expected.get(index);
    caused += replies.items().size();
    // Once a model is blocked, replies may differ in number.
    over |= name.startsWith("block-model");
    boolean unflushed =
        trial.isCvc()
            && (replies.isRejection() || name.matches("reset|get-(learned.*|difficulty|proof)"));
    if (!unflushed && !replies.items().isEmpty()) {
      due = caused;
    }
  }
}
