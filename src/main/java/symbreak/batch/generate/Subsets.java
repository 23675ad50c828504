package symbreak.batch.generate;

import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Enumerates the subsets of one size. */
final class Subsets {
  private Subsets() {}

  /** Visits each {@code size}-subset of 0 to {@code count - 1}, ascending, in one reused array. */
  static void forEach(int count, int size, Consumer<int[]> visitor) {
    if (size > count) {
      return;
    }
    double subsets = 1;
    for (int i = 0; i < Math.min(size, count - size); i++) {
      subsets = subsets * (count - i) / (i + 1);
      Problem.requireSize(subsets);
    }
    int[] subset = IntStream.range(0, size).toArray();
    while (true) {
      visitor.accept(subset);
      int last = size - 1;
      while (last >= 0 && subset[last] == count - size + last) {
        last--;
      }
      if (last < 0) {
        return;
      }
      subset[last]++;
      for (int i = last + 1; i < size; i++) {
        subset[i] = subset[i - 1] + 1;
      }
    }
  }
}
