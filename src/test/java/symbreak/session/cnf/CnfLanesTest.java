package symbreak.session.cnf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import symbreak.format.dimacs.Cnf;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Settings;
import symbreak.session.cnf.CnfRuns.Ran;
import symbreak.strategy.Strategies;
import symbreak.testing.DsrChecker;

/** Each strategy's lane, ahead of the plain one, on random CNFs that are closed under a group. */
class CnfLanesTest {
  private static final int SEEDS = Integer.getInteger("cnf.seeds", 12);
  private static final int ROWS = 3;
  private static final int COLUMNS = 4;
  private static final int VARIABLES = ROWS * COLUMNS;

  @TempDir Path folder;

  static List<String> strategies() {
    return Strategies.names(Strategies.forCnf());
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void answersAreRightAndProofsCheck(String strategy) throws Exception {
    Settings.Builder settings =
        CnfRuns.on("cadical").portfolio(CnfRuns.only(strategy)).schedule(Schedule.LANES_FIRST);
    Set<Integer> exitCodes = new HashSet<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Cnf cnf = symmetric(new Random(31L * seed + 7));
      Path proof = seed % 2 == 0 ? folder.resolve("proof") : null;
      Ran ran = CnfRuns.run(settings, cnf, proof);
      String context = "seed " + seed + ": " + ran;
      assertEquals(isSatisfiable(cnf) ? 10 : 20, ran.exitCode(), context);
      assertEquals(null, ran.statistics().get("wrong-model"), context);
      assertTrue(!ran.statistics().getOrDefault("declined", "").contains("internal"), context);
      if (ran.exitCode() == 10) {
        assertTrue(cnf.holds(ran.model()), context);
      } else if (proof != null) {
        assertTrue(DsrChecker.refutes(cnf, Files.readString(proof)), context);
      }
      exitCodes.add(ran.exitCode());
    }
    assertEquals(Set.of(10, 20), exitCodes);
  }

  /** Some clauses on a matrix, with their images under all shifts of its rows and its columns. */
  private static Cnf symmetric(Random random) {
    IntList literals = new IntArrayList();
    for (int orbit = 3 + random.nextInt(5); orbit > 0; orbit--) {
      int[] cells = random.ints(0, VARIABLES).distinct().limit(2 + random.nextInt(2)).toArray();
      int signs = random.nextInt(8);
      for (int shift = 0; shift < VARIABLES; shift++) {
        for (int i = 0; i < cells.length; i++) {
          int row = (cells[i] / COLUMNS + shift / COLUMNS) % ROWS;
          int variable = 1 + row * COLUMNS + (cells[i] + shift) % COLUMNS;
          literals.add((signs >> i & 1) == 0 ? variable : -variable);
        }
        literals.add(0);
      }
    }
    return new Cnf(VARIABLES, literals, List.of());
  }

  private static boolean isSatisfiable(Cnf cnf) {
    return LongStream.range(0, 1 << VARIABLES)
        .anyMatch(bits -> cnf.holds(BitSet.valueOf(new long[] {bits << 1})));
  }
}
