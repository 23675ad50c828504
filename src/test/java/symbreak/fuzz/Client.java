package symbreak.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;

/** Sends a script to symbreak. A live one waits for each reply, so one that is held back hangs. */
final class Client extends InputStream {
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
  private int due;
  private volatile boolean over;

  private Client(Trial trial, List<Reference.Replies> expected) {
    this.trial = trial;
    this.expected = expected;
  }

  static Recording run(Trial trial, List<Reference.Replies> expected)
      throws ExecutionException, IOException, InterruptedException, TimeoutException {
    Client client = new Client(trial, expected);
    try {
      return Recording.ofSymbreak(
          trial, trial.live() ? client : bytes(String.join("\n", trial.lines())), client.output);
    } finally {
      client.over = true;
      client.flushes.release();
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
        flushes.acquireUninterruptibly();
      }
      if (sent < trial.lines().size()) {
        expect(sent);
        line = bytes(trial.lines().get(sent++));
      }
    }
    return line.read(buffer, offset, length);
  }

  /** Once a model is blocked the replies may differ in number, so they are not awaited. */
  private void expect(int index) {
    over |= trial.command(index).head().startsWith("block-model");
    if (index < expected.size() && !expected.get(index).redirected()) {
      due += expected.get(index).items().size();
    }
  }
}
