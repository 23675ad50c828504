package symbreak.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.Result;
import symbreak.Symbreak;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;
import symbreak.testing.Rulers;

/** What a user has in hand while the optimum is not proved. */
class AnytimeTest {
  /** A Golomb ruler with so many marks is found at once, and proved shortest only after hours. */
  private static final int MARKS = 14;

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143"})
  void aSignalGivesTheBestSolutionAndItsBounds(String signal, int exitCode) throws Exception {
    try (Live live = new Live(Map.of(), Programs.LAUNCHER, "--progress", "--jobs=2")) {
      live.say(Rulers.shortest(MARKS) + "(get-objectives)(get-value (length))");
      String progress = live.process.errorReader().readLine();
      assertTrue(progress.matches("symbreak: \\d+\\.\\d+ s: best \\d+, bound \\w+"), progress);
      live.signal(signal);
      String replies = new String(live.process.getInputStream().readAllBytes(), UTF_8);
      String shape =
          "unknown\n\\(objectives\n \\(length \\(interval .* (\\d+)\\)\\)\n\\)\n\\(\\(length \\1\\)\\)\n";
      assertTrue(replies.matches(shape), replies);
      assertEquals(exitCode, live.process.waitFor());
    }
  }

  @Test
  void aSignalGivesTheBestSolutionOfAWcnf(@TempDir Path folder) throws Exception {
    String file =
        Files.writeString(folder.resolve("pigeons.wcnf"), Pigeons.wcnf(Pigeons.HARD)).toString();
    try (Live live =
        new Live(
            Map.of(),
            Programs.LAUNCHER,
            "--jobs=2",
            "--strategies=descend",
            "--symmetry=off",
            "--sat-exit-codes",
            file)) {
      BufferedReader replies = live.process.inputReader(UTF_8);
      assertTrue(replies.readLine().startsWith("o "));
      live.signal("TERM");
      List<String> lines = replies.lines().filter(line -> !line.startsWith("o ")).toList();
      assertEquals("s SATISFIABLE", lines.get(0));
      assertTrue(lines.get(1).startsWith("v "), lines.toString());
      assertEquals(10, live.process.waitFor());
    }
  }

  @Test
  void aListenerHearsOfEverBetterSolutions() throws Exception {
    List<Integer> lengths = new ArrayList<>();
    Result result =
        Symbreak.create()
            .withListener(
                better -> {
                  assertEquals(better.objectives().get(0), better.model().get("length"));
                  lengths.add(Integer.valueOf(better.objectives().get(0)));
                })
            .solve(Rulers.shortest(7));
    assertEquals(List.of("25"), result.objectives());
    assertEquals(lengths.stream().distinct().sorted(Comparator.reverseOrder()).toList(), lengths);
    assertEquals(25, lengths.get(lengths.size() - 1));
  }
}
