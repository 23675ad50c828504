package symbreak.dynamic.advice;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.group.Permutation;

/**
 * Keeps the images of the current reasons aside, and gives one only when it is unit or false, after
 * Devriendt, Bogaerts and Bruynooghe, "Symmetric Explanation Learning". The formula implies each
 * reason, so it implies the images, and no model is lost.
 */
final class Explanations extends Adviser {
  /** Dropped images leave a watch list when it is visited; this many force a sweep of all. */
  private static final int MOST_DROPPED = 1 << 18;

  /** The image of a reason. It lives no longer than the trail that it was made on. */
  private static final class Aside {
    final Permutation symmetry;
    final int[] reason;
    final int assigned;

    /** Its literals that were open then. The first two are watched. */
    final int[] open;

    boolean dropped;

    Aside(Permutation symmetry, int[] reason, int assigned, int[] open) {
      this.symmetry = symmetry;
      this.reason = reason;
      this.assigned = assigned;
      this.open = open;
    }
  }

  private final Movers movers;
  private final Reasons reasons;
  private final List<List<Aside>> watchers = new ArrayList<>();
  private final Deque<Aside> live = new ArrayDeque<>();
  private final Deque<int[]> ready = new ArrayDeque<>();
  private final IntArrayList open = new IntArrayList();
  private int visited;
  private int explained;
  private int dropped;

  Explanations(int atoms, Movers movers, Reasons reasons) {
    super(atoms);
    this.movers = movers;
    this.reasons = reasons;
    for (int literal = 0; literal < 2 * atoms; literal++) {
      watchers.add(new ArrayList<>());
    }
  }

  @Override
  public int @Nullable [] next() {
    while (true) {
      if (!ready.isEmpty()) {
        int[] clause = ready.remove();
        // One that was given before it may have made it true.
        if (collectOpen(Permutation.IDENTITY, clause)) {
          return clause;
        }
      } else if (visited < trail.size()) {
        int falsified = trail.getInt(visited++) ^ 1;
        watchers.get(falsified).removeIf(image -> image.dropped || !stays(image, falsified));
      } else if (explained < trail.size()) {
        explain(trail.getInt(explained++));
      } else {
        return null;
      }
    }
  }

  @Override
  void backtracked() {
    visited = Math.min(visited, trail.size());
    explained = Math.min(explained, trail.size());
    ready.clear();
    while (!live.isEmpty() && live.getFirst().assigned > trail.size()) {
      live.pop().dropped = true;
      dropped++;
    }
    if (dropped > MOST_DROPPED + watchers.size()) {
      watchers.forEach(images -> images.removeIf(image -> image.dropped));
      dropped = 0;
    }
  }

  /** A symmetry that maps the literal to a true one makes the image of its reason true. */
  private void explain(int literal) {
    List<Permutation> symmetries = movers.of(literal);
    int[] reason = symmetries.isEmpty() ? null : reasons.of(literal);
    if (reason == null) {
      return;
    }
    for (Permutation symmetry : symmetries) {
      if (isTrue(symmetry.apply(literal)) || !collectOpen(symmetry, reason)) {
        continue;
      }
      if (open.size() < 2) {
        ready.add(Movers.image(symmetry, reason));
      } else {
        Aside image = new Aside(symmetry, reason, trail.size(), open.toIntArray());
        live.push(image);
        watchers.get(image.open[0]).add(image);
        watchers.get(image.open[1]).add(image);
      }
    }
  }

  /** Puts the open literals of an image in {@link #open}; false if the image is true. */
  private boolean collectOpen(Permutation symmetry, int[] clause) {
    open.clear();
    for (int literal : clause) {
      int image = symmetry.apply(literal);
      if (isTrue(image)) {
        return false;
      }
      if (isOpen(image)) {
        open.add(image);
      }
    }
    return true;
  }

  /** Finds another literal to watch, or else makes the image ready. True if the watch stays. */
  private boolean stays(Aside image, int falsified) {
    int[] literals = image.open;
    int watch = literals[0] == falsified ? 0 : 1;
    if (isTrue(literals[1 - watch])) {
      return true;
    }
    for (int i = 2; i < literals.length; i++) {
      if (!isFalse(literals[i])) {
        literals[watch] = literals[i];
        literals[i] = falsified;
        watchers.get(literals[watch]).add(image);
        return false;
      }
    }
    ready.add(Movers.image(image.symmetry, image.reason));
    // From now on the solver watches it.
    image.dropped = true;
    return false;
  }
}
