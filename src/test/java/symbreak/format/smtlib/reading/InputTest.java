package symbreak.format.smtlib.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.testing.Programs;

class InputTest {
  /** Long and of odd length, so that a buffer ends inside a surrogate pair. */
  private static final String TEXT = "(assert |é𝑥|)\r\n".repeat(9_000);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyUnicodeFormBecomesUtf8WithoutAMark(String charset) throws IOException {
    assertArrayEquals(TEXT.getBytes(UTF_8), decoded(TEXT.getBytes(charset)));
    assertArrayEquals(TEXT.getBytes(UTF_8), decoded(("\ufeff" + TEXT).getBytes(charset)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "(", "BZ", "; café\n(assert |é|)"})
  void otherTextPassesThroughUnchanged(String text) throws IOException {
    assertArrayEquals(text.getBytes(ISO_8859_1), decoded(text.getBytes(ISO_8859_1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd"})
  void compressionIsKnownByContentAndDamageIsReported(String program) throws IOException {
    Path plain = Files.write(folder.resolve("plain"), TEXT.getBytes(UTF_16));
    Path packed = folder.resolve("packed");
    Programs.run(
        "",
        "sh",
        "-c",
        "\"$0\" <\"$1\" >\"$2\"",
        Programs.require(program),
        plain.toString(),
        packed.toString());
    assertArrayEquals(TEXT.getBytes(UTF_8), contents(packed));

    byte[] member = Files.readAllBytes(packed);
    Files.write(packed, member, StandardOpenOption.APPEND);
    assertEquals(TEXT + "\ufeff" + TEXT, new String(contents(packed), UTF_8));

    Files.write(packed, Arrays.copyOf(member, member.length - 9));
    assertFails(packed, ": damaged " + program + " data");
  }

  @Test
  void failuresNameTheFileAndTheCause() throws IOException {
    assertFails(folder, ": is a directory");
    assertFails(folder.resolve("absent"), ": no such file");
    assertFails(
        Files.write(folder.resolve("odd"), new byte[] {-1, -2, '(', 0, 'a'}),
        ": starts as UTF-16LE");
  }

  private static void assertFails(Path file, String cause) {
    String message = assertThrows(IOException.class, () -> contents(file)).getMessage();
    assertTrue(message.startsWith(file + cause), message);
  }

  private static byte[] contents(Path file) throws IOException {
    try (InputStream input = Input.open(file)) {
      return input.readAllBytes();
    }
  }

  private static byte[] decoded(byte[] bytes) throws IOException {
    return Input.decode(new ByteArrayInputStream(bytes)).readAllBytes();
  }
}
