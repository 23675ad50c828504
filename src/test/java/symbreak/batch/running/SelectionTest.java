package symbreak.batch.running;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static symbreak.batch.sweep.Sweeps.SAT;
import static symbreak.batch.sweep.Sweeps.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import symbreak.batch.store.Benchmark;

class SelectionTest {
  private static final int ALL = Integer.MAX_VALUE;

  @TempDir Path folder;

  private List<String> names(Set<String> logics, int sample, long seed, String... roots)
      throws IOException {
    List<Path> paths = List.of(roots).stream().map(folder::resolve).toList();
    return new Selection(paths, logics, sample, seed).read().stream().map(Benchmark::file).toList();
  }

  @Test
  void samplesRepeatNestAndFollowTheLogicFilter() throws IOException {
    for (int i = 0; i < 40; i++) {
      write(folder.resolve("in/nia" + i + ".smt2"), SAT.replace("QF_LIA", "QF_NIA"));
      write(folder.resolve("in/lia" + i + ".smt2"), SAT);
    }
    List<String> ten = names(Set.of("QF_NIA"), 10, 1, "in");
    assertEquals(10, ten.stream().filter(name -> name.startsWith("in/nia")).count());
    assertEquals(ten, names(Set.of("QF_NIA"), 10, 1, "in"));
    assertNotEquals(ten, names(Set.of("QF_NIA"), 10, 2, "in"));
    assertTrue(names(Set.of("QF_NIA"), 20, 1, "in").containsAll(ten));
  }

  @Test
  void eachFileGetsOneNameOfItsOwn() throws IOException {
    write(folder.resolve("a/set/x.smt2"), SAT);
    write(folder.resolve("a/set/notes.txt"), "");
    write(folder.resolve("b/set/x.smt2"), SAT);
    Files.createSymbolicLink(folder.resolve("b/set/loop"), folder.resolve("b/set"));
    assertEquals(
        List.of("a/set/x.smt2", "b/set/x.smt2"),
        names(Set.of(), ALL, 1, "a/set", "b/set", "a/set/x.smt2"));
  }

  @Test
  void statusComesFromCommandsAndHoldsForOneQuery() throws IOException {
    String script =
        """
        ; (set-logic QF_BV) (set-info :status unsat)
        (set-info :source |(set-info :status unsat) (check-sat)|)
        ( set-logic ; the logic
          QF_UF)
        (set-info :status sat) (check-sat) (check-sat-assuming ())
        (exit) (check-sat)
        """;
    Benchmark file =
        BenchmarkReader.read("all/QF_UF/f/deep/x.smt2", write(folder.resolve("x.smt2"), script));
    assertEquals(List.of("sat", "unknown"), file.expected());
    assertEquals("QF_UF/f", file.family());
  }
}
