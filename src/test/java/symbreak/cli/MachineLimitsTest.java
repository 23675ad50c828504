package symbreak.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;
import symbreak.testing.Programs.Outcome;

/** Limits that the caller puts on the whole call. */
class MachineLimitsTest {
  @TempDir Path folder;

  @Test
  void theCallEndsWhenTheSolverPassesItsProcessorTime() throws IOException {
    Programs.require("z3");
    Outcome outcome = standIn("--strategies reseed --jobs 2", "ulimit -t 3; exec", hard());
    assertEquals(new Outcome(137, "", ""), outcome);
  }

  @Test
  void onOneCoreAQuickQueryStartsNoOtherLaneAndAHardOneIsStillWon() throws IOException {
    Programs.require("z3");
    String oneCore = "exec " + Programs.require("taskset") + " -c 0";
    Path quick = Files.writeString(folder.resolve("quick.smt2"), Pigeons.script(8));
    assertTrue(standIn("--stats", oneCore, quick).stderr().contains("lanes-started 1\n"));
    assertEquals("unsat\n", standIn("", oneCore, hard()).stdout());
  }

  @ParameterizedTest
  @CsvSource({"'', ''", "p cnf 1 50, s UNKNOWN"})
  void theTimeoutCountsWhileInputIsAwaited(String start, String output) throws Exception {
    Process process = new ProcessBuilder(Programs.LAUNCHER, "--timeout", "1").start();
    try (OutputStream neverClosed = process.getOutputStream()) {
      neverClosed.write(
          (start.isEmpty() ? "" : start + "\n1 0".repeat(50)).getBytes(StandardCharsets.UTF_8));
      neverClosed.flush();
      assertTrue(process.waitFor(60, TimeUnit.SECONDS));
      assertEquals(0, process.exitValue());
      assertEquals(
          output,
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aSolverThatIsMissingIsNamed() {
    Outcome outcome = Programs.run("(check-sat)", Programs.LAUNCHER, "--also", "no-such-solver");
    assertEquals(
        new Outcome(1, "", "symbreak: --also: no no-such-solver was found on PATH\n"), outcome);
  }

  private Path hard() throws IOException {
    return Files.writeString(folder.resolve("hard.smt2"), Pigeons.script());
  }

  private static Outcome standIn(String options, String prefix, Path file) {
    List<String> command =
        List.of("sh", "-c", prefix + " \"$0\" \"$1\"", Live.standIn("z3"), file.toString());
    return Programs.run(Map.of("SYMBREAK_OPTIONS", options), "", command);
  }
}
