package symbreak.algebra.group;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import symbreak.logic.term.Allowance;

/**
 * Samples elements of a group that differ in the lengths of their cycles, and so are not conjugate.
 */
public final class CyclicSubgroups {
  private static final long BUDGET = 3_000_000;
  private static final int MOST_SAMPLES = 400;

  /** The exponents of the powers that are tried. */
  private static final int[] PRIMES = {2, 3, 5, 7, 11, 13};

  private final Allowance budget = new Allowance(BUDGET);

  /** An element and the number of points that its cycles tie to others. */
  private record Sample(Permutation element, int tied) {}

  private final Set<IntList> shapes = new HashSet<>();
  private final List<Sample> samples = new ArrayList<>();

  private CyclicSubgroups() {}

  /**
   * Random elements and their powers. None negates a point in a cycle, and those that tie most
   * points together come first.
   */
  public static List<Permutation> sample(List<Permutation> generators) {
    CyclicSubgroups found = new CyclicSubgroups();
    RandomElements elements = new RandomElements(generators, new Allowance(BUDGET));
    for (int i = 0; i < MOST_SAMPLES && found.budget.remains(); i++) {
      found.addWithPowers(elements.next());
    }
    found.samples.sort(Comparator.comparingInt(sample -> -sample.tied));
    return found.samples.stream().map(Sample::element).toList();
  }

  private void addWithPowers(Permutation element) {
    budget.spend(2L * element.supportSize() + 1);
    List<IntList> cycles = element.cycles();
    IntList shape = new IntArrayList();
    boolean negates = false;
    for (IntList cycle : cycles) {
      boolean signed = cycle.getInt(cycle.size() / 2) == (cycle.getInt(0) ^ 1);
      shape.add(signed ? -cycle.size() : cycle.size());
      negates |= signed;
    }
    shape.sort(null);
    if (cycles.isEmpty() || !shapes.add(shape)) {
      return;
    }
    if (!negates) {
      samples.add(new Sample(element, element.supportSize() - cycles.size()));
    }
    for (int prime : PRIMES) {
      if (budget.remains() && shape.intStream().anyMatch(length -> length % prime == 0)) {
        addWithPowers(power(element, prime));
      }
    }
  }

  private Permutation power(Permutation element, int exponent) {
    budget.spend((long) exponent * element.supportSize());
    Permutation power = element;
    for (int i = 1; i < exponent; i++) {
      power = power.then(element);
    }
    return power;
  }
}
