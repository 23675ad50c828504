package symbreak.dynamic.advice;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** When each adviser speaks. That it speaks the truth is tested with real solvers. */
class AdviserTest {
  /** Atoms 0, 1 and 2 change places with 3, 4 and 5. */
  private static final List<IntList> SWAP =
      List.of(IntList.of(0, 6, 2, 8, 4, 10, 6, 0, 8, 2, 10, 4));

  @Test
  void aChainIsSilentUntilItIsViolatedHoweverLongItIs() {
    int positions = 10_000;
    IntList chain = IntArrayList.toList(IntStream.range(0, 2 * positions).map(atom -> 2 * atom));
    Adviser watcher =
        new Advice(Technique.LAZY, List.of(chain)).adviser(2 * positions, Adviser.Reasons.NONE);
    int lastRight = chain.getInt(2 * positions - 1);
    for (int round = 0; round < 2; round++) {
      for (int literal : chain.subList(0, 2 * positions - 1)) {
        watcher.assign(literal);
        assertNull(watcher.next());
      }
      watcher.assign(lastRight ^ 1);
      assertEquals(positions + 1, watcher.next().length);
      watcher.backtrackTo(watcher.assigned() - 1);
      watcher.assign(lastRight);
      assertNull(watcher.next());
      watcher.backtrackTo(0);
    }
  }

  @Test
  void anImageIsGivenAtOnceAndOnlyOnce() {
    Adviser images = new Advice(Technique.IMAGES, SWAP).adviser(6, Adviser.Reasons.NONE);
    images.learnt(new int[] {0, 3, 4});
    assertArrayEquals(new int[] {6, 9, 10}, images.next());
    images.learnt(new int[] {10, 6, 9});
    assertNull(images.next());
  }

  @Test
  void theImageOfAReasonIsGivenOnlyWhenItPropagates() {
    Adviser explanations = afterAPropagation();
    explanations.assign(6);
    assertNull(explanations.next());
    explanations.assign(8);
    assertArrayEquals(new int[] {10, 7, 9}, explanations.next());
    assertNull(explanations.next());
  }

  @Test
  void theImageOfAReasonGoesWhenThatDoes() {
    Adviser explanations = afterAPropagation();
    explanations.backtrackTo(1);
    explanations.assign(6);
    explanations.assign(8);
    assertNull(explanations.next());
  }

  /** Atoms 0 and 1 have implied atom 2. */
  private static Adviser afterAPropagation() {
    Adviser explanations =
        new Advice(Technique.EXPLANATIONS, SWAP)
            .adviser(6, literal -> literal == 4 ? new int[] {4, 1, 3} : null);
    IntList.of(0, 2, 4).forEach(explanations::assign);
    assertNull(explanations.next());
    return explanations;
  }
}
