package symbreak.batch.running;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import symbreak.batch.store.Benchmark;
import symbreak.batch.store.Outcome;
import symbreak.batch.store.Row;
import symbreak.batch.store.RunResult;

class OptimaTest {
  private static final Benchmark FILE = new Benchmark("f", "f", "", "", List.of("unknown"), "");

  @Test
  void onlyProvedValuesAreRecorded() {
    String replies =
        """
        unknown
        (objectives
         (x (interval 0 7))
        )
        sat
        (objectives
         ((+ x
           y) (- (/ 2.0 4.0)))
         ( 3)
        )
        """;
    assertEquals(";-1/2, 3", run("a", 2, replies).optima());
    assertEquals("3", run("a", 1, "o 5\no 3\ns OPTIMUM FOUND").optima());
    assertEquals(List.of("unknown"), run("a", 1, "o 5\ns SATISFIABLE").answers());
  }

  @Test
  void twoOptimaAreAContradiction() {
    RunResult three = run("a", 1, "o 3\ns OPTIMUM FOUND");
    Row row = new Row(FILE, List.of(three, run("b", 1, "o 4\ns OPTIMUM FOUND")));
    assertEquals(
        Optional.of("DISAGREEMENT on f: optimum 3 by a; optimum 4 by b"), row.disagreement());
    assertFalse(row.solved(three));
    RunResult same = run("b", 1, "sat\n(objectives\n (x 3.0)\n)");
    assertEquals(
        Optional.empty(), new Row(FILE, List.of(three, same, run("c", 1, "sat"))).disagreement());
  }

  @Test
  void onlyAFaultyAnnotationIsHarmless(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("f"), "(set-info :a 1/2)\n(set-info :a 1)(assert x)");
    assertTrue(BenchmarkReader.isAboutAnnotation("(error \"line 1 column 15: invalid\")", file));
    assertFalse(BenchmarkReader.isAboutAnnotation("(error \"line 2 column 23: unknown\")", file));
  }

  private static RunResult run(String config, int queries, String stdout) {
    SolverOutput output = new SolverOutput(queries);
    stdout.lines().forEach(output::stdout);
    return new RunResult(
            1,
            "f",
            "",
            config,
            "",
            Outcome.SOLVED,
            output.answers(),
            FILE.expected(),
            0,
            0,
            0,
            output.statistics(),
            "",
            "",
            "")
        .slim();
  }
}
