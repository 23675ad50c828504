package symbreak.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.testing.Programs;
import symbreak.testing.Programs.Outcome;

/** Verifiers give the same verdicts with the stand-ins first on PATH. */
@Tag("solvers")
class RealClientsTest {
  private static final String GOALS =
      """
      theory Goals
        use int.Int
        goal commutes: forall x y: int. x + y = y + x
        goal pigeons: forall a b c: int. 0 <= a <= 1 /\\ 0 <= b <= 1 /\\ 0 <= c <= 1 -> a = b \\/ b = c \\/ a = c
        goal wrong: forall x y: int. x + y = 1 -> x * 2 = 1
      end
      """;

  private static final String COUNTER =
      """
      module counter(input clk, input up);
        reg [3:0] count = 0;
        always @(posedge clk) if (up) count <= count + 1;
        always @* assert (count < 5);
      endmodule
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"z3", "cvc4"})
  void why3InFileMode(String solver) throws IOException {
    Programs.require("why3");
    Programs.require(solver);
    Files.writeString(folder.resolve("goals.why"), GOALS);
    String script =
        "rm -f why3.conf; why3 -C why3.conf config detect >/dev/null && why3 -C why3.conf prove -t 20 -P "
            + solver
            + " goals.why";
    // For cvc4, Why3's reason depends on how the statistics on stderr interleave with stdout.
    String verdict = "(?<=result is: )\\w+" + (solver.equals("z3") ? "( \\([a-z]+\\))?" : "");
    List<String> real = find(verdict, shell(Map.of(), script));
    assertEquals(List.of("Valid", "Valid"), real.subList(0, 2));
    assertEquals(3, real.size());
    assertEquals(real, find(verdict, shell(Live.withStandIns(""), script)));
    assertTrue(Files.readString(folder.resolve("why3.conf")).contains(Live.standIn(solver)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"z3", "cvc4", "cvc5"})
  void yosysInPipeMode(String solver) throws IOException {
    Programs.require("yosys-smtbmc");
    Programs.require(solver);
    Files.writeString(folder.resolve("counter.v"), COUNTER);
    shell(Map.of(), "yosys -q -p 'read_verilog -formal counter.v; prep; write_smt2 counter.smt2'");
    String script =
        "for steps in 4 8; do yosys-smtbmc -s "
            + solver
            + " -t $steps --dump-vcd trace.vcd counter.smt2; done";
    String verdict = "Status: \\w+|Checking assertions in step \\d+|Assert failed.*";
    List<String> real = find(verdict, shell(Map.of(), script));
    assertTrue(real.containsAll(List.of("Status: PASSED", "Status: FAILED")), real.toString());
    assertEquals(real, find(verdict, shell(Live.withStandIns(""), script)));
    assertEquals(
        real,
        find(verdict, shell(Live.withStandIns("--schedule hybrid --strategies reseed"), script)));
  }

  private Outcome shell(Map<String, String> environment, String script) {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", script).directory(folder.toFile());
    builder.environment().putAll(environment);
    return Programs.run(builder.redirectErrorStream(true), new byte[0]);
  }

  private static List<String> find(String pattern, Outcome outcome) {
    List<String> found =
        Pattern.compile(pattern)
            .matcher(outcome.stdout())
            .results()
            .map(MatchResult::group)
            .toList();
    assertTrue(!found.isEmpty(), outcome.stdout());
    return found;
  }
}
