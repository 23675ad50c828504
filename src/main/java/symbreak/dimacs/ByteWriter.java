package symbreak.dimacs;

import java.io.IOException;
import java.io.OutputStream;

/** Writes millions of short words and numbers without a lock or an allocation for each. */
final class ByteWriter {
  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  ByteWriter(OutputStream out) {
    this.out = out;
  }

  /** Writes one byte per char. */
  ByteWriter text(String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      put(text.charAt(i));
    }
    return this;
  }

  ByteWriter number(int value) throws IOException {
    if (value < 0) {
      put('-');
    }
    int magnitude = Math.abs(value);
    if (magnitude >= 10) {
      number(magnitude / 10);
    }
    put('0' + magnitude % 10);
    return this;
  }

  void flush() throws IOException {
    out.write(buffer, 0, size);
    out.flush();
    size = 0;
  }

  private void put(int c) throws IOException {
    if (size == buffer.length) {
      flush();
    }
    buffer[size++] = (byte) c;
  }
}
