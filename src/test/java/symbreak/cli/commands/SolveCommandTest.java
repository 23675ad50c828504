package symbreak.cli.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.cli.options.SolveFlags;
import symbreak.cli.options.UsageException;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;
import symbreak.testing.Programs.Outcome;

/** {@code symbreak FILE}, through the launcher. */
class SolveCommandTest {
  private static final String SCRIPT =
      "; café\n(declare-const |é| Int)(declare-const y Int)\n(assert (= (+ |é| y) 1))\n(check-sat)\n(get-value ((+ y (- y))))\n";

  @TempDir Path folder;

  @Test
  void hardQueryIsSolvedAndStatisticsGoToStderr() {
    Outcome outcome = Programs.run(Pigeons.script(), Programs.LAUNCHER, "--stats");
    assertEquals("unsat\n", outcome.stdout());
    assertTrue(outcome.stderr().lines().allMatch(line -> line.matches("; symbreak [a-z-]+ .+")));
    // 16! orders of the pigeons times 15! of the holes.
    assertTrue(outcome.stderr().contains("; symbreak group-order 27360196043587190784000000\n"));
    assertTrue(
        outcome.stderr().matches("(?s); symbreak winner (?!plain|none).*"), outcome.stderr());
  }

  @Test
  void encodingsAndCompressionGiveTheResultOfTheCleanFile() throws IOException {
    Path packed = folder.resolve("script.smt2.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(SCRIPT.getBytes(UTF_8));
    }
    List<byte[]> variants =
        List.of(
            ("\uFEFF" + SCRIPT.replace("\n", "\r\n").strip()).getBytes(UTF_8),
            SCRIPT.getBytes(UTF_16),
            SCRIPT.getBytes(ISO_8859_1),
            Files.readAllBytes(packed));
    for (byte[] bytes : variants) {
      String file = Files.write(folder.resolve("variant"), bytes).toString();
      assertEquals(
          new Outcome(0, "sat\n(((+ y (- y)) 0))\n", ""),
          Programs.run("", Programs.LAUNCHER, "--schedule=broken", file));
    }
  }

  @Test
  void scriptTooLargeToKeepIsStillRelayed() {
    String filler = "(assert (or p (not p)))" + " ".repeat(1000) + "\n";
    String script =
        "(declare-const p Bool)(check-sat)"
            + filler.repeat(40_000)
            + "(assert (xor p p))(check-sat)";
    Outcome outcome =
        Programs.run(
            Map.of("SYMBREAK_JAVA_OPTS", "-Xmx32m"), script, List.of(Programs.LAUNCHER, "--stats"));
    assertEquals("sat\nunsat\n", outcome.stdout(), outcome.stderr());
    assertTrue(outcome.stderr().contains("size limit"), outcome.stderr());
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "cvc5"})
  void dimacsGetsSolutionLines(String backend) {
    if (!backend.equals("embedded")) {
      Programs.require(backend);
    }
    String[] command = {Programs.LAUNCHER, "--backend", backend};
    assertEquals(
        new Outcome(0, "s SATISFIABLE\nv -1 2 \n", ""),
        Programs.run("c x\np cnf 2 2\n-1 0\n1 2 0\n", command));
    assertEquals(
        new Outcome(0, "s UNSATISFIABLE\n", ""), Programs.run(Pigeons.cnf(16, 15), command));
  }

  @Test
  void dimacsPastTheDeadlineIsUnknown() {
    Outcome outcome =
        Programs.run(
            Pigeons.cnf(16, 15), Programs.LAUNCHER, "--schedule", "plain", "--timeout", "0.5");
    assertEquals(new Outcome(0, "s UNKNOWN\n", ""), outcome);
  }

  @Test
  void cvcIsIncrementalWhenTheFileNeedsIt() throws IOException {
    Programs.require("cvc5");
    Path file =
        Files.writeString(
            folder.resolve("two"), "(set-logic QF_UF)(check-sat)(assert false)(check-sat)");
    assertEquals(
        new Outcome(0, "sat\nunsat\n", ""),
        Programs.run("", Programs.LAUNCHER, "--backend", "cvc5", file.toString()));
  }

  @Test
  void problemsGetOneLineAndNoTrace() {
    assertEquals(
        new Outcome(1, "", "symbreak: nowhere.smt2: no such file\n"),
        Programs.run("", Programs.LAUNCHER, "nowhere.smt2"));
    assertEquals(
        new Outcome(1, "", "symbreak: no nonesuch was found on PATH\n"),
        Programs.run("", Programs.LAUNCHER, "--backend", "nonesuch -x"));
    assertEquals(2, Programs.run("", Programs.LAUNCHER, "detect", "--cap", "x").exitCode());
  }

  @ParameterizedTest
  @CsvSource({
    "--frobnicate, unknown option --frobnicate",
    "--timeout, --timeout needs a value",
    "--timeout -1, --timeout takes a positive number",
    "--stats=yes, --stats takes no value",
    "--jobs 0, --jobs takes a whole number",
    "--memory lots, --memory takes a whole number",
    "--schedule fast, --schedule takes one of race",
    "--strategies luck, --strategies takes one of",
    "--switch-after 50%, --switch-after takes a share only of --timeout"
  })
  void badOptionsAreNamed(String arguments, String message) {
    UsageException problem =
        assertThrows(
            UsageException.class, () -> new SolveFlags(List.of(arguments.split(" "))).settings());
    assertTrue(problem.getMessage().startsWith(message), problem.getMessage());
  }

  @Test
  void theCommandReferenceNamesEveryOption() throws Exception {
    String reference = Files.readString(Path.of("docs/commands.md"));
    for (var option : Subcommands.describe().getCommandSpec().options()) {
      assertTrue(reference.contains("`" + option.longestName()), option.longestName());
    }
  }
}
