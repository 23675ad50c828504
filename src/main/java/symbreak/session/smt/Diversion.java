package symbreak.session.smt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * The user's stdout, or the channel that they have named in its place, where we carry out z3's
 * {@code :regular-output-channel} ourselves. A winner that did so would take our markers along, and
 * no other solver can be led to the very same model: it may number a sort's elements otherwise.
 */
final class Diversion extends OutputStream {
  private static final String STDOUT = "stdout";

  private final OutputStream stdout;
  private final OutputStream stderr;
  private OutputStream target;
  private String channel = STDOUT;

  Diversion(OutputStream stdout, OutputStream stderr) {
    this.stdout = stdout;
    this.stderr = stderr;
    target = stdout;
  }

  synchronized String channel() {
    return channel;
  }

  synchronized boolean isOn() {
    return !channel.equals(STDOUT);
  }

  /**
   * Follows an option's value as z3 does: it appends to a file, and is back on stdout if it cannot.
   * False if z3 must refuse the value.
   */
  synchronized boolean switchTo(String literal) {
    if (!literal.startsWith("\"")) {
      return false;
    }
    String name = literal.substring(1, literal.length() - 1).replace("\"\"", "\"");
    try {
      close();
      target =
          switch (name) {
            case STDOUT -> stdout;
            case "stderr" -> stderr;
            default -> new FileOutputStream(new String(name.getBytes(ISO_8859_1), UTF_8), true);
          };
      channel = name;
      return true;
    } catch (IOException e) {
      target = stdout;
      channel = STDOUT;
      return false;
    }
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    target.write(bytes, offset, length);
  }

  @Override
  public synchronized void flush() throws IOException {
    target.flush();
  }

  /** Closes a file that we have opened. The session's own streams stay open. */
  @Override
  public synchronized void close() throws IOException {
    if (target != stdout && target != stderr) {
      target.close();
    }
  }
}
