package symbreak.format.smtlib.reading;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Opens input as people have it. Compression and encodings are recognised by content, never by file
 * name. UTF-16 and UTF-32 become UTF-8; all other text passes through byte for byte.
 */
public final class Input {
  private static final int ANY = -1;
  private static final int LONGEST_MARK = 6;

  private Input() {}

  /** The decoded contents of a file. Failures name the file and the cause. */
  public static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": is a directory");
    }
    if (!Files.isReadable(file)) {
      throw new IOException(file + (Files.exists(file) ? ": permission denied" : ": no such file"));
    }
    InputStream raw = new FileInputStream(file.toFile());
    try {
      return decode(raw, file.toString());
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** The decoded contents of the file with this name, or of standard input for {@code -}. */
  public static InputStream open(String fileOrDash) throws IOException {
    return fileOrDash.equals("-") ? decode(System.in) : open(Path.of(fileOrDash));
  }

  /** All that {@link #open(String)} gives. */
  public static byte[] read(String fileOrDash) throws IOException {
    try (InputStream input = open(fileOrDash)) {
      return input.readAllBytes();
    }
  }

  /** What messages call the input that {@link #open(String)} opens. */
  public static String displayName(String fileOrDash) {
    return fileOrDash.equals("-") ? "<stdin>" : fileOrDash;
  }

  /**
   * The decoded contents of a stream. This waits for the first two bytes, and for more only while
   * they spell a signature, so it never holds up a complete command.
   */
  public static InputStream decode(InputStream raw) throws IOException {
    return decode(raw, displayName("-"));
  }

  private static InputStream decode(InputStream raw, String name) throws IOException {
    PushbackInputStream input = new PushbackInputStream(raw, LONGEST_MARK);
    String format = "";
    if (startsWith(input, 0x1f, 0x8b)) {
      format = "gzip";
    } else if (startsWith(input, 'B', 'Z', 'h')) {
      format = "bzip2";
    } else if (startsWith(input, 0xfd, '7', 'z', 'X', 'Z', 0)) {
      format = "xz";
    } else if (startsWith(input, 0x5d, 0)) {
      // The format has no signature, but its usual parameters read so, and no script starts with ].
      format = "lzma";
    } else if (startsWith(input, 0x28, 0xb5, 0x2f, 0xfd)
        || startsWith(input, 0x50, 0x2a, 0x4d, 0x18)) {
      format = "zstd";
    } else if (startsWith(input, 'P', 'K', 3, 4)) {
      throw new IOException(name + ": is a zip archive; unpack it first");
    }
    if (!format.isEmpty()) {
      input = new PushbackInputStream(Decompressed.open(format, input, name), LONGEST_MARK);
    }
    return asUtf8(input, name);
  }

  private static InputStream asUtf8(PushbackInputStream input, String name) throws IOException {
    if (startsWith(input, 0xef, 0xbb, 0xbf)) {
      input.skipNBytes(3);
      return input;
    }
    // Without a byte-order mark, the zero bytes of the first character, which is ASCII, tell.
    Charset charset;
    if (startsWith(input, 0xff, 0xfe, 0, 0) || startsWith(input, ANY, 0, 0, 0)) {
      charset = Charset.forName("UTF-32LE");
    } else if (startsWith(input, 0, 0)) {
      charset = Charset.forName("UTF-32BE");
    } else if (startsWith(input, 0xff, 0xfe) || startsWith(input, ANY, 0)) {
      charset = StandardCharsets.UTF_16LE;
    } else if (startsWith(input, 0xfe, 0xff) || startsWith(input, 0)) {
      charset = StandardCharsets.UTF_16BE;
    } else {
      return input;
    }
    return Transcoded.open(input, charset, name);
  }

  private static boolean startsWith(PushbackInputStream input, int... mark) throws IOException {
    byte[] seen = new byte[mark.length];
    int count = 0;
    boolean matches = true;
    while (matches && count < mark.length) {
      int c = input.read();
      matches = c >= 0 && (mark[count] == ANY || mark[count] == c);
      if (c >= 0) {
        seen[count++] = (byte) c;
      }
    }
    input.unread(seen, 0, count);
    return matches;
  }
}
