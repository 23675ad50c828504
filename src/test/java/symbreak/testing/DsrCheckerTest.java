package symbreak.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.format.dimacs.Cnf;

class DsrCheckerTest {
  /** Three pigeons, with the variables 1 2, 3 4 and 5 6, and two holes. */
  private static final Cnf PIGEONS =
      cnf(
          1, 2, 0, 3, 4, 0, 5, 6, 0, -1, -3, 0, -1, -5, 0, -3, -5, 0, -2, -4, 0, -2, -6, 0, -4, -6,
          0);

  /** Exactly one of 1 and 2. */
  private static final Cnf EITHER = cnf(1, 2, 0, -1, -2, 0);

  private static Cnf cnf(int... literals) {
    return new Cnf(6, IntList.of(literals), List.of());
  }

  @ParameterizedTest
  @CsvSource({
    "true, -1 0;0",
    "true, c a comment;-1 0;d -1 -3 0;0",
    "false, 0",
    "false, -1 0",
    "false, -1 0;d 2 1 0;0",
    "false, -1;0",
    "false, -1 x 0;0",
    "false, -1 0 0"
  })
  void aRefutationNeedsEachOfItsSteps(boolean expected, String proof) {
    assertEquals(expected, DsrChecker.refutes(PIGEONS, proof.replace(';', '\n')));
  }

  @ParameterizedTest
  @CsvSource({
    "true, 1 1 -2 0",
    "true, 1 -2 1 -2 0",
    "true, 3 0;-4 1 0",
    "true, d -1 -2 0;1 0",
    "false, 1 0",
    "false, 1 1 2 0",
    "false, 1 1 -1 0",
    "false, 1 1 -2 0;2 2 -1 0",
    "false, 3 0;-3 1 0"
  })
  void aWitnessMustRepairEveryClause(boolean expected, String proof) {
    assertEquals(expected, DsrChecker.isValid(EITHER, proof.replace(';', '\n')));
  }

  @ParameterizedTest
  @CsvSource({
    "true, 1 -2 1 -2 1 3 4 4 3 0",
    "false, 1 -2 1 -2 0",
    "false, 1 -2 1 -2 1 3 4 0",
    "false, 1 -2 1 -2 1 3 -4 4 -3 0",
    "false, 1 -2 1 -2 1 3 4 4 0"
  })
  void aSymmetryIsAWitnessAndADamagedOneIsNot(boolean expected, String proof) {
    Cnf twoRows = cnf(1, 2, 0, -1, 3, 0, -2, 4, 0, -3, -4, 0);
    assertEquals(expected, DsrChecker.isValid(twoRows, proof));
  }

  @Test
  void aClauseThatIsThereTwiceSurvivesOneDeletion() {
    Cnf twice = cnf(1, 0, 1, 0, -1, 0);
    assertTrue(DsrChecker.refutes(twice, "d 1 0\n0\n"));
    assertFalse(DsrChecker.refutes(twice, "d 1 0\nd 1 0\n0\n"));
  }

  @Test
  void noRandomStepThatItAcceptsLosesTheLastModel() {
    Random random = new Random(1);
    int accepted = 0;
    for (int round = 0; round < 3000; round++) {
      IntList literals = new IntArrayList();
      for (int clause = 0; clause < 7; clause++) {
        literals.addAll(IntList.of(literal(random), literal(random), 0));
      }
      Cnf before = cnf(literals.toIntArray());
      int pivot = literal(random);
      int[] others = IntStream.generate(() -> literal(random)).limit(3).toArray();
      String step =
          "%d %d %d %d %d %d 0".formatted(pivot, pivot, others[0], pivot, others[1], others[2]);
      if (isSatisfiable(before) && DsrChecker.isValid(before, step)) {
        accepted++;
        literals.addAll(IntList.of(pivot, 0));
        assertTrue(isSatisfiable(cnf(literals.toIntArray())), before + " " + step);
      }
    }
    assertTrue(accepted > 100, "accepted " + accepted);
  }

  private static int literal(Random random) {
    return (1 + random.nextInt(5)) * (random.nextBoolean() ? 1 : -1);
  }

  private static boolean isSatisfiable(Cnf cnf) {
    return IntStream.range(0, 64).anyMatch(bits -> cnf.holds(BitSet.valueOf(new long[] {bits})));
  }
}
