package symbreak.cli.standin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import symbreak.format.smtlib.reading.BlockStream;

/**
 * The script of an interactive shell, which acts on a line only when it has ended. This is all that
 * cvc5 needs; {@link Cvc4Shell} does more.
 */
class ShellLines extends BlockStream {
  final InputStream typed;
  private InputStream due = InputStream.nullInputStream();

  ShellLines(InputStream typed) {
    super(typed);
    this.typed = new BufferedInputStream(typed);
  }

  /** The next piece of the script; empty at its end. */
  String next() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = typed.read(); c >= 0; c = typed.read()) {
      line.append((char) c);
      if (c == '\n') {
        return line.toString();
      }
    }
    // The shell acknowledges any unfinished line with an empty one.
    return line.toString().isBlank() ? "" : ";";
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (due.available() == 0) {
      due = new ByteArrayInputStream(next().getBytes(ISO_8859_1));
    }
    return due.read(target, offset, length);
  }
}
