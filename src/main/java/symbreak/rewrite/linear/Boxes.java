package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import symbreak.logic.model.Model;

/**
 * Searches for a model with every pivot in a box (Borralleras et al., "Incomplete SMT Techniques
 * for Solving Non-Linear Formulas over the Integers"). Inside the boxes the lemmas make each
 * product exact. The boxes are only assumed, so a refutation that needs no guard refutes the query.
 */
public final class Boxes {
  private final Linearisation linear;
  private final Lemmas lemmas;
  private final List<Box> boxes = new ArrayList<>();

  /**
   * Writes the lemmas for the first boxes.
   *
   * @param sparse whether each box starts as one value, even where the query allows just three.
   *     Large queries often have models that are mostly zero, and the cores show the few pivots to
   *     move.
   */
  public Boxes(Linearisation linear, boolean sparse) {
    this.linear = linear;
    LinearTerms write = linear.write;
    lemmas = new Lemmas(write);
    for (List<Multiplication> all : linear.byPivot) {
      boxes.add(
          write.isInteger()
              ? new IntegerBox(write, lemmas, linear.ranges, all, sparse)
              : new RealBox(write, lemmas, linear.ranges, all, sparse));
    }
  }

  /** What must be asserted before the next check. */
  public IntList newLemmas() {
    return lemmas.drain();
  }

  /** Writes lemmas against a model that gives one division by zero two results, if it does. */
  public boolean refine(Model model) {
    IntList congruences = linear.congruences(model);
    congruences.forEach(lemmas::addCongruence);
    return !congruences.isEmpty();
  }

  public IntList assumptions() {
    IntList guards = new IntArrayList();
    boxes.forEach(box -> guards.addAll(box.guards()));
    return guards;
  }

  /** Widens the youngest of the boxes that a core blames. False if none of them can grow. */
  public boolean widen(IntList core) {
    IntSet guards = new IntOpenHashSet(core);
    List<Box> blamed =
        boxes.stream()
            .filter(box -> box.canWiden() && box.guards().intStream().anyMatch(guards::contains))
            .toList();
    int youngest = blamed.stream().mapToInt(Box::age).min().orElse(0);
    for (Box box : blamed) {
      if (box.age() == youngest) {
        box.widen(guards);
      }
    }
    return !blamed.isEmpty();
  }
}
