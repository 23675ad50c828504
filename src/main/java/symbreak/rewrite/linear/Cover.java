package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Chooses <em>pivots</em>: few factors that leave at most one other in each monomial. Those with
 * few values go first, as splitting on them loses no model; then, greedily, the one in most
 * monomials that are still open.
 *
 * <p>Never give z3's nlsat a variable order with the pivots first. It then refutes more queries,
 * but in 4.8.12 and 4.14.1 also satisfiable ones.
 */
final class Cover {
  private record Candidate(int factor, int score) {}

  private final Monomials monomials;
  private final Int2ObjectMap<IntList> occurrences = new Int2ObjectLinkedOpenHashMap<>();

  /** By monomial, how many of its factors are no pivots. */
  private final Int2IntMap open = new Int2IntOpenHashMap();

  private final Int2IntMap ranks = new Int2IntOpenHashMap();

  Cover(Monomials monomials, Ranges ranges) {
    this.monomials = monomials;
    ranks.defaultReturnValue(Integer.MAX_VALUE);
    choose(ranges);
  }

  IntSet pivots() {
    return ranks.keySet();
  }

  private void choose(Ranges ranges) {
    for (int monomial : monomials.named().toIntArray()) {
      for (int factor : monomials.factors(monomial)) {
        occurrences.computeIfAbsent(factor, first -> new IntArrayList()).add(monomial);
        open.mergeInt(monomial, 1, Integer::sum);
      }
    }
    PriorityQueue<Candidate> queue =
        new PriorityQueue<>(
            Comparator.comparingInt(Candidate::score)
                .reversed()
                .thenComparingInt(Candidate::factor));
    for (int factor : occurrences.keySet().toIntArray()) {
      if (ranges.isWide(factor)) {
        queue.add(new Candidate(factor, occurrences.get(factor).size()));
      } else {
        take(factor);
      }
    }
    // Scores only fall, so one that is still right when it comes up is the highest.
    for (Candidate best = queue.poll(); best != null; best = queue.poll()) {
      int score = score(best.factor());
      if (score == best.score()) {
        take(best.factor());
      } else if (score > 0) {
        queue.add(new Candidate(best.factor(), score));
      }
    }
  }

  private int score(int factor) {
    int score = 0;
    for (int monomial : occurrences.get(factor).toIntArray()) {
      score += open.get(monomial) > 1 ? 1 : 0;
    }
    return score;
  }

  private void take(int factor) {
    ranks.put(factor, ranks.size());
    for (int monomial : occurrences.get(factor).toIntArray()) {
      open.put(monomial, open.get(monomial) - 1);
    }
  }

  /** Every monomial as a chain of multiplications, grouped by pivot. */
  Int2ObjectMap<List<Multiplication>> multiplications() {
    Int2ObjectMap<List<Multiplication>> byPivot = new Int2ObjectLinkedOpenHashMap<>();
    IntList pending = monomials.named();
    for (int i = 0; i < pending.size(); i++) {
      IntList factors = new IntArrayList(monomials.factors(pending.getInt(i)));
      factors.sort((a, b) -> Integer.compare(ranks.get(a), ranks.get(b)));
      int pivot = factors.removeInt(0);
      int rest = monomials.of(factors.toIntArray());
      if (!monomials.hasTerm(rest)) {
        pending.add(rest);
      }
      byPivot
          .computeIfAbsent(pivot, first -> new ArrayList<>())
          .add(new Multiplication(monomials.term(pending.getInt(i)), pivot, monomials.term(rest)));
    }
    return byPivot;
  }
}
