package symbreak.format.smtlib.reading;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Wide text as UTF-8, without its byte-order mark. Malformed text is an error, not a guess. */
final class Transcoded extends BlockStream {
  private static final char BYTE_ORDER_MARK = 0xfeff;

  private final Reader reader;
  private final String complaint;
  private final char[] chars = new char[1 << 13];
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private boolean atStart = true;

  private Transcoded(Reader reader, String complaint) {
    super(reader);
    this.reader = reader;
    this.complaint = complaint;
  }

  static InputStream open(InputStream wide, Charset charset, String name) {
    return new Transcoded(
        new InputStreamReader(wide, charset.newDecoder()),
        name + ": starts as " + charset + " text but is not valid " + charset);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    while (length > 0 && !ready.hasRemaining()) {
      if (!refill()) {
        return -1;
      }
    }
    int count = Math.min(length, ready.remaining());
    ready.get(target, offset, count);
    return count;
  }

  private boolean refill() throws IOException {
    try {
      int count = reader.read(chars, 0, chars.length - 1);
      if (count < 0) {
        return false;
      }
      if (Character.isHighSurrogate(chars[count - 1])) {
        chars[count++] = (char) reader.read();
      }
      int from = atStart && chars[0] == BYTE_ORDER_MARK ? 1 : 0;
      atStart = false;
      ready = StandardCharsets.UTF_8.encode(CharBuffer.wrap(chars, from, count - from));
      return true;
    } catch (CharacterCodingException e) {
      throw new IOException(complaint, e);
    }
  }
}
