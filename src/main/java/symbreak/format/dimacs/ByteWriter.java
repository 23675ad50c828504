package symbreak.format.dimacs;

import java.io.IOException;
import java.io.OutputStream;

/** Writes millions of short words and numbers without a lock or an allocation for each. */
public final class ByteWriter {
  private static final int LONGEST_NUMBER = 11;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  public ByteWriter(OutputStream out) {
    this.out = out;
  }

  /** Writes one byte per char. */
  public ByteWriter text(String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      put(text.charAt(i));
    }
    return this;
  }

  ByteWriter number(int value) throws IOException {
    if (size + LONGEST_NUMBER > buffer.length) {
      flush();
    }
    if (value < 0) {
      buffer[size++] = '-';
    }
    int rest = Math.abs(value);
    for (long bound = 10; bound <= rest; bound *= 10) {
      size++;
    }
    int at = size++;
    do {
      // A tenth, without the division that the quick compiler would leave in.
      int tenth = (int) ((rest * 0xCCCCCCCDL) >>> 35);
      buffer[at--] = (byte) ('0' + rest - 10 * tenth);
      rest = tenth;
    } while (rest > 0);
    return this;
  }

  /** A literal and a space, or the 0 that ends a line. */
  public ByteWriter literal(int literal) throws IOException {
    number(literal).put(literal == 0 ? '\n' : ' ');
    return this;
  }

  public void flush() throws IOException {
    out.write(buffer, 0, size);
    out.flush();
    size = 0;
  }

  void put(int c) throws IOException {
    if (size == buffer.length) {
      flush();
    }
    buffer[size++] = (byte) c;
  }
}
