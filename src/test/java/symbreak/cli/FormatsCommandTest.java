package symbreak.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;
import symbreak.format.dimacs.Cnf;
import symbreak.testing.DsrChecker;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;
import symbreak.testing.Programs.Outcome;

/** CNF, WCNF and OPB on the command line. In the inputs here a slash stands for a line feed. */
class FormatsCommandTest {
  private static final String WCNF = "p wcnf 3 3 10/10 1 2 0/3 -1 0/4 -2 0/";
  private static final String SPARSE = "p cnf 90000000 3/1 2 0/-1 -2 0/89999999 90000000 0/";

  @TempDir Path folder;

  private ProcessBuilder command(String arguments) {
    List<String> words = new ArrayList<>(List.of(arguments.split(" ", -1)));
    words.add(0, Programs.LAUNCHER);
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    // Too little for an array over the variables of SPARSE.
    builder.environment().put("SYMBREAK_JAVA_OPTS", "-Xmx128m");
    return builder;
  }

  private Outcome symbreak(String arguments, String input) {
    return Programs.run(command(arguments), input.replace('/', '\n').getBytes(UTF_8));
  }

  private void script(String name, String body) throws IOException {
    Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n")
        .toFile()
        .setExecutable(true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "break", "cubes"})
  void aFormatThatIsNotReadIsNamed(String command) {
    Outcome outcome = symbreak(command, "p inccnf/1 2 0/a 1 0/");
    assertEquals(1, outcome.exitCode());
    assertTrue(outcome.stderr().contains("iCNF is not supported"), outcome.stderr());
  }

  @Test
  void lzmaIsRead() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new LZMAOutputStream(packed, new LZMA2Options(), -1)) {
      out.write("p cnf 1 1\n1 0\n".getBytes(UTF_8));
    }
    assertEquals(
        new Outcome(0, "p cnf 1 1\n1 0\n", ""),
        Programs.run(command("break"), packed.toByteArray()));
  }

  @Test
  void aBackendThatCannotOptimiseGetsASearchWhicheverLanesAreChosen() {
    Programs.require("cvc5");
    Outcome outcome = symbreak("--backend cvc5 --schedule broken --strategies theory", WCNF);
    assertTrue(outcome.stdout().contains("o 3\ns OPTIMUM FOUND\n"), outcome.toString());
  }

  @Test
  void predicatesThatHaveNoClausesAreLeftOut() {
    String soft = "[1] +10000000000000001 x%d +3 x3 = 3 ;/";
    String input = "soft: 2 ;/" + soft.formatted(1) + soft.formatted(2);
    assertEquals(0, symbreak("break --strategies skeleton", input).exitCode());
  }

  @Test
  void aBackendThatCannotOptimiseIsNamedAsTheCause() {
    Programs.require("cvc5");
    Outcome outcome = symbreak("--backend cvc5 --schedule plain", WCNF);
    assertEquals(1, outcome.exitCode());
    assertEquals("s UNKNOWN\n", outcome.stdout());
    assertTrue(outcome.stderr().matches("symbreak: the backend cannot optimise.*\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "p cnf 2000 2/1 0/-2 0, 10, ' 1 -2 -3 .* -2000 0'",
    "p wcnf 9000 1/3 1 0, 30, '( [01]+){3}'",
    "* #variable= 2000/min: -1 x1 ;, 30, ' x1 -x2 .* -x2000'"
  })
  void competitionsGetShortLines(String input, int exitCode, String values) {
    Outcome outcome = symbreak("--sat-exit-codes", input);
    assertEquals(exitCode, outcome.exitCode());
    assertTrue(outcome.stdout().lines().allMatch(line -> line.length() < 4096));
    String joined =
        outcome
            .stdout()
            .lines()
            .filter(l -> l.startsWith("v"))
            .map(l -> l.substring(1))
            .collect(Collectors.joining());
    assertTrue(joined.matches(values), joined);
  }

  @Test
  void variablesOfTheHeaderAloneTakeNoMemory() {
    assertTrue(symbreak("detect", SPARSE).stdout().startsWith("group order: 8\n"));
    assertEquals(
        "p cnf 90000000 6/1 2 0/-1 -2 0/89999999 90000000 0/90000000 0/1 0/-2 0/",
        symbreak("break", SPARSE).stdout().replace('\n', '/'));
    assertEquals(
        2,
        symbreak("cubes --prefix 89999999,77,90000000", SPARSE)
            .stdout()
            .lines()
            .filter(cube -> cube.contains(" 77 "))
            .count());
    assertEquals("s UNSATISFIABLE\n", symbreak("-", "p wcnf 90000000 2 9/9 7 0/9 -7 0").stdout());
  }

  @ParameterizedTest
  @Tag("solvers")
  @ValueSource(strings = {"plain", "broken"})
  void aProofSpeaksOfTheFilesOwnVariables(String schedule) throws IOException {
    Programs.require("cadical");
    String clauses = Pigeons.cnf(5, 4).replaceFirst("(?s).*?p cnf \\d+ (\\d+)", "");
    String file = "p cnf 3000 45" + clauses.replaceAll("[1-9]\\d*", "$007");
    Outcome outcome = symbreak("--backend cadical --proof out --schedule " + schedule, file);
    assertEquals(new Outcome(0, "s UNSATISFIABLE\n", ""), outcome);
    Cnf cnf = Cnf.read(new ByteArrayInputStream(file.getBytes(UTF_8)), "f", Assertions::fail);
    assertTrue(DsrChecker.refutes(cnf, Files.readString(folder.resolve("out"))));
  }

  @Test
  @Tag("solvers")
  void aCompetitionBuildHasNoQuietFlag() throws IOException {
    script("kissat", "[ \"$1\" = -q ] && exit 1\nexec " + Programs.require("cadical") + " \"$@\"");
    assertEquals(
        new Outcome(0, "s SATISFIABLE\nv -1 -2 3 \n", ""),
        symbreak("--backend ./kissat", "p cnf 99 1/3 0/"));
  }

  @Test
  void cryptoMiniSatMayGiveUp() throws IOException {
    script("cryptominisat5", "exec " + Programs.require("cryptominisat5") + " --maxconfl 1 \"$@\"");
    assertEquals(
        new Outcome(0, "s UNKNOWN\n", ""),
        symbreak("--backend ./cryptominisat5 --schedule plain", Pigeons.cnf(12, 11)));
  }

  @Test
  @Tag("solvers")
  void theStandInEndsAModelAsItsZ3Does() throws IOException {
    String z3 = Programs.require("z3");

    String file =
        Files.writeString(folder.resolve("a.cnf"), "p cnf 3 3\n1 0\n2 3 0\n-2 -3 0\n").toString();
    String standIn = Path.of(Programs.LAUNCHER).resolveSibling("bin/z3").toString();
    ProcessBuilder builder = new ProcessBuilder(standIn, file);
    builder.environment().put("SYMBREAK_OPTIONS", "--backend " + z3 + " --schedule broken --stats");
    Outcome ours = Programs.run(builder, new byte[0]);
    assertTrue(ours.stderr().contains("winner theory"), ours.stderr());
    assertEquals(
        Programs.run("", z3, file).stdout().replace("-", ""), ours.stdout().replace("-", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "--strategies cubes --proof out, p cnf 1 1/1 0, --strategies cubes",
    "--strategies boxes, p cnf 1 1/1 0, --strategies boxes",
    "--strategies fix, (check-sat), --strategies fix",
    "--strategies cyclic, h 1 0, --strategies cyclic",
    "--schedule broken --strategies cyclic, (check-sat), --strategies cyclic",
    "--schedule plain --jobs 3, (check-sat), --jobs",
    "--schedule race --first plain, (check-sat), --first",
    "break --strategies cyclic, (check-sat), --strategies cyclic",
    "detect --cap 3, (declare-const p Bool)(declare-const q Bool)(assert (or p q)), --cap"
  })
  void aFlagWithNoEffectSaysSo(String arguments, String input, String flag) {
    if (arguments.contains("--proof")) {
      Programs.require("cadical");
    }
    Outcome outcome = symbreak(arguments, input);
    assertEquals(0, outcome.exitCode());
    assertTrue(
        outcome.stderr().matches("symbreak: warning: " + flag + " has no effect: .*\n"),
        outcome.stderr());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.cnf",
        "a.wcnf",
        "a.smt2",
        "break a.cnf",
        "cubes a.cnf",
        "generate pigeonhole 2 2",
        "--help"
      })
  void aFullStdoutIsAnError(String arguments) throws Exception {
    Files.writeString(folder.resolve("a.cnf"), "p cnf 2 1\n1 2 0\n");
    Files.writeString(folder.resolve("a.wcnf"), "h 1 2 0\n");
    Files.writeString(folder.resolve("a.smt2"), "(check-sat)\n");
    Process process = command(arguments).redirectOutput(new File("/dev/full")).start();
    String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertEquals(1, process.waitFor());
    assertTrue(errors.matches("symbreak: cannot write to stdout: .*\n"), errors);
  }
}
