package symbreak.cli.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import symbreak.format.smtlib.Script;
import symbreak.testing.Programs;

class GenerateCommandTest {
  private static final ByteArrayOutputStream OUT = new ByteArrayOutputStream();

  /** Shared, since building it costs more than a small problem. */
  private static final CommandLine COMMAND =
      new CommandLine(new GenerateCommand(OUT))
          .setExecutionExceptionHandler(
              (error, command, parsed) -> {
                OUT.write(("error: " + error.getMessage()).getBytes(ISO_8859_1));
                return 0;
              });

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

  /** Published figures name their problems by these arguments. The sums are of release 0.1.0. */
  @ParameterizedTest
  @CsvSource({
    "pigeonhole 7 3 --per-hole 2 --cnf, 4119773472",
    "pigeonhole 5 4 --encoding int, 4253770197",
    "pigeonhole 5 4 --encoding uf, 1730643904",
    "colouring 20 4 3, 2643927651",
    "bin-packing 7 3 --seed 4, 406613366",
    "scheduling 5 2 10 29, 3789929627",
    "ramsey 3 4 6, 2437609103",
    "parity 9, 371188038",
    "spacing 4 3, 2486984504",
    "squares 4 10, 1121379883"
  })
  void theSameArgumentsGiveTheSameBytesInEveryRelease(String arguments, long checksum) {
    CRC32 crc = new CRC32();
    crc.update(generate(arguments + " --shuffle 4").getBytes(ISO_8859_1));
    assertEquals(checksum, crc.getValue());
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
    "spacing 3 2 --spelling strings, nothing to write in the spelling strings",
    "pigeonhole 3 2 --spelling array --spelling function, exclude each other",
    "pigeonhole 3 2 --spelling arrays, takes one of numerals",
    "pigeonhole 3 2 --spelling array --cnf, --cnf cannot be combined with --spelling",
    "parity 4, at least 5 vertices",
    "bin-packing 3 2 --smallest 50, above the largest"
  })
  void badArgumentsAreExplained(String arguments, String explanation) {
    String message = generate(arguments);
    assertTrue(message.startsWith("error: ") && message.contains(explanation), message);
  }

  static synchronized String generate(String arguments) {
    OUT.reset();
    assertEquals(0, COMMAND.execute(arguments.split(" ")));
    return OUT.toString(ISO_8859_1);
  }
}
