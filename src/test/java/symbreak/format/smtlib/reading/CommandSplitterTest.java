package symbreak.format.smtlib.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import symbreak.format.smtlib.Scripts;

class CommandSplitterTest {
  @Test
  void bracketsInStringsSymbolsAndCommentsDoNotCount() {
    List<Command> commands =
        Scripts.split("; (\n(echo \"a)\"\"(\") (assert |x);| ; )\n)\r\n( ; why\n exit) ; end");
    assertEquals(
        List.of("echo", "assert", "exit", ""), commands.stream().map(Command::name).toList());
    assertEquals(List.of(2, 2, 4, 5), commands.stream().map(Command::line).toList());
    assertEquals(List.of(1, 16, 1, 13), commands.stream().map(Command::column).toList());
    assertTrue(commands.get(3).isBlank());
  }

  @Test
  void strayTextAndAnUnfinishedCommandArePiecesOfTheirOwn() {
    List<Command> commands = Scripts.split("(a)) word(b (c)");
    assertEquals(
        List.of("(a)", ")", "word", "(b (c)"), commands.stream().map(Command::text).toList());
    assertFalse(commands.get(3).complete());
  }

  @Test
  void placesStayRightAcrossCommandsLargerThanTheBuffer() {
    String large = "(echo \"" + "x".repeat(3_000_000) + "\")";
    List<Command> commands = Scripts.split("\n" + large + "(a)".repeat(100_000));
    assertEquals(large, commands.get(0).text());
    assertEquals(2, commands.get(100_000).line());
    assertEquals(large.length() + 3 * 99_999 + 1, commands.get(100_000).column());
  }

  @Test
  void aCompleteCommandIsReturnedWithoutWaitingForMore() throws IOException {
    InputStream silentClient =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("this read would block");
          }
        };
    InputStream pipe =
        new SequenceInputStream(
            new ByteArrayInputStream("(check-sat)".getBytes(ISO_8859_1)), silentClient);
    assertEquals("check-sat", new CommandSplitter(Input.decode(pipe)).next().name());
  }
}
