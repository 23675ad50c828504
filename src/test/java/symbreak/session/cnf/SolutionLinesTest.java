package symbreak.session.cnf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import symbreak.engine.Finding;
import symbreak.format.dimacs.Cnf;

class SolutionLinesTest {
  @Test
  void aLongValueLineIsNeverHeldWhole() throws IOException {
    int variables = 100_000;
    String values =
        IntStream.rangeClosed(1, variables).mapToObj(v -> -v + " ").collect(Collectors.joining());
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int from, int count) {
            assertTrue(count < values.length() / 2, count + " bytes at once");
            super.write(bytes, from, count);
          }
        };
    Finding allFalse = new Finding.TrueVariables(new BitSet());
    SolutionLines.COMPETITION.write(allFalse, Cnf.empty(variables), out);
    String text = out.toString(StandardCharsets.ISO_8859_1);
    assertTrue(text.lines().allMatch(line -> line.length() <= 4096));
    assertEquals("s SATISFIABLE " + values + "0\n", text.replace("\nv ", " "));
  }
}
