package symbreak.format.smtlib.parsing;

import java.nio.charset.StandardCharsets;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;

/** A command's bytes as the lexer's input, without a copy. */
final class ByteCharStream implements CharStream {
  /** ANTLR caches transitions for ASCII only. The grammar treats DEL and all higher bytes alike. */
  private static final int DEL = 127;

  private final byte[] bytes;
  private int position;

  ByteCharStream(byte[] bytes) {
    this.bytes = bytes;
  }

  @Override
  public int LA(int offset) {
    int index = offset > 0 ? position + offset - 1 : position + offset;
    if (index < 0 || index >= bytes.length) {
      return EOF;
    }
    return bytes[index] < 0 ? DEL : bytes[index];
  }

  @Override
  public String getText(Interval range) {
    int end = Math.min(range.b + 1, bytes.length);
    return new String(bytes, range.a, end - range.a, StandardCharsets.ISO_8859_1);
  }

  @Override
  public void consume() {
    position++;
  }

  @Override
  public int mark() {
    return -1;
  }

  @Override
  public void release(int marker) {}

  @Override
  public int index() {
    return position;
  }

  @Override
  public void seek(int index) {
    position = index;
  }

  @Override
  public int size() {
    return bytes.length;
  }

  @Override
  public String getSourceName() {
    return UNKNOWN_SOURCE_NAME;
  }
}
