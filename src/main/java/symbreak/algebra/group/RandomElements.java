package symbreak.algebra.group;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import symbreak.logic.term.Allowance;

/** Seeded, nearly uniform elements of a group, by product replacement. */
final class RandomElements {
  private static final int POOL_SIZE = 10;
  private static final int WARM_UP_STEPS = 40;

  private final Random random = new Random(1);
  private final Permutation[] pool = new Permutation[POOL_SIZE];
  private final Allowance budget;

  RandomElements(List<Permutation> generators, Allowance budget) {
    this.budget = budget;
    // Products of complementary halves, so that no generator is left out of the pool.
    List<Permutation> shuffled = new ArrayList<>(generators);
    int count = shuffled.size();
    for (int i = 0; i < POOL_SIZE; i++) {
      if (count <= POOL_SIZE) {
        pool[i] = generators.get(i % count);
      } else if (i % 2 == 0) {
        Collections.shuffle(shuffled, random);
        int cut = count / 2 + random.nextInt(2);
        pool[i] = product(shuffled.subList(0, cut));
        pool[i + 1] = product(shuffled.subList(cut, count));
      }
    }
    for (int step = 0; step < WARM_UP_STEPS; step++) {
      next();
    }
  }

  /** A fresh element, for the price of one product. */
  Permutation next() {
    int target = random.nextInt(POOL_SIZE);
    int source = (target + 1 + random.nextInt(POOL_SIZE - 1)) % POOL_SIZE;
    pool[target] = pool[target].then(pool[source]);
    budget.spend(pool[target].supportSize() + 1);
    return pool[target];
  }

  /** One of a few elements, for free. They almost surely generate a large part of the group. */
  Permutation any() {
    return pool[random.nextInt(POOL_SIZE)];
  }

  private Permutation product(List<Permutation> factors) {
    factors.forEach(factor -> budget.spend(factor.supportSize()));
    return Permutation.product(factors);
  }
}
