package symbreak.cli.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import symbreak.smtlib.Script;
import symbreak.testing.Programs;

class GenerateCommandTest {
  @ParameterizedTest
  @CsvSource({
    "pigeonhole 5 4, pigeonhole 4 4",
    "pigeonhole 2 1, pigeonhole 1 1",
    "pigeonhole 5 4 --encoding int, pigeonhole 4 4 --encoding int",
    "pigeonhole 5 4 --encoding bv, pigeonhole 4 4 --encoding bv",
    "pigeonhole 5 4 --encoding uf, pigeonhole 4 4 --encoding uf",
    "pigeonhole 7 3 --per-hole 2, pigeonhole 6 3 --per-hole 2",
    "colouring 20 4 3 --density 0.8, colouring 20 4 4 --density 0.8",
    "bin-packing 5 2, bin-packing 4 2",
    "scheduling 5 2 10 29, scheduling 4 2 10 20",
    "ramsey 3 3 6, ramsey 3 3 5",
    "parity 5, parity 5 --odd 0",
    "parity 9 --xor --odd 3, parity 9 --xor --odd 2",
    "spacing 4 2, spacing 4 3",
    "squares 3 4, squares 3 5"
  })
  void eachFamilyTurnsSatisfiableWhereItsHelpSays(String hard, String neighbour) {
    List<String> scripts =
        List.of(
            generate(hard),
            generate(hard + " --shuffle 7"),
            generate(neighbour),
            generate("--shuffle 7 " + neighbour));
    scripts.forEach(script -> assertFalse(Script.of(script).query().assertions().isEmpty()));
    String all = String.join("(reset)\n", scripts);
    assertEquals(
        "unsat\nunsat\nsat\nsat\n", Programs.run(all, Programs.require("z3"), "-in").stdout());
    assertEquals("sat\n", Programs.run(scripts.get(3), Programs.require("cvc5")).stdout());
  }

  @ParameterizedTest
  @CsvSource({
    "pigeonhole 5 4, p cnf 20 45, s UNSAT",
    "pigeonhole 6 3 --per-hole 2, p cnf 18 66, s SAT",
    "ramsey 3 3 6, p cnf 15 40, s UNSAT",
    "parity 8, p cnf 16 64, s UNSAT",
    "colouring 4 4 3, p cnf 12 22, s UNSAT"
  })
  void cnfHasTheTextbookSizeAndAnswer(String arguments, String header, String answer) {
    String cnf = generate(arguments + " --cnf --shuffle 3");
    assertEquals(header, cnf.lines().findFirst().orElseThrow());
    String reply = Programs.run(cnf, Programs.require("z3"), "-dimacs", "-in").stdout();
    assertTrue(reply.startsWith(answer), reply);
  }

  @Test
  void shufflingRenamesAndDependsOnTheSeedAlone() {
    String shuffled = generate("scheduling 4 2 1 2 --shuffle 0");
    assertEquals(shuffled, generate("scheduling 4 2 1 2 --shuffle 0"));
    assertNotEquals(shuffled, generate("scheduling 4 2 1 2 --shuffle 1"));
    assertFalse(shuffled.contains("machine"));
  }

  @ParameterizedTest
  @CsvSource({
    "pigeonhole 0 3, PIGEONS takes a whole number",
    "pigeonhole 3 2 --encoding int --cnf, --cnf needs --encoding bool",
    "pigeonhole 100000 100000, size limit",
    "ramsey 20 20 100, size limit",
    "colouring 5 6 3, does not fit",
    "parity 4, at least 5 vertices",
    "bin-packing 3 2 --smallest 50, above the largest"
  })
  void badArgumentsAreExplained(String arguments, String explanation) {
    String message = generate(arguments);
    assertTrue(message.startsWith("error: ") && message.contains(explanation), message);
  }

  private static String generate(String arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int exitCode =
        new CommandLine(new GenerateCommand(out))
            .setExecutionExceptionHandler(
                (error, command, parsed) -> {
                  out.write(("error: " + error.getMessage()).getBytes(ISO_8859_1));
                  return 0;
                })
            .execute(arguments.split(" "));
    assertEquals(0, exitCode);
    return out.toString(ISO_8859_1);
  }
}
