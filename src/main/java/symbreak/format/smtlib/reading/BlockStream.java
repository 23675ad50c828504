package symbreak.format.smtlib.reading;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** A filter that is defined by its block read, which must return as soon as it has any bytes. */
public abstract class BlockStream extends InputStream {
  private final Closeable source;

  protected BlockStream(Closeable source) {
    this.source = source;
  }

  @Override
  public abstract int read(byte[] target, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public final void close() throws IOException {
    source.close();
  }
}
