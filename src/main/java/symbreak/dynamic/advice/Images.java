package symbreak.dynamic.advice;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.group.Permutation;

/**
 * Gives a part of the orbit of each short learnt clause at once, after Benhamou, Nabhani, Ostrowski
 * and Saidi, "Enhancing Clause Learning by Symmetry in SAT Solvers". The formula implies the
 * clause, so it implies its images, and no model is lost.
 */
final class Images extends Adviser {
  private static final int LONGEST_CLAUSE = 50;

  /** With more, the solver slows down by more than its search shrinks. */
  private static final int MOST_IMAGES_PER_CLAUSE = 20;

  /** The solver forgets clauses too, so one may be worth giving again. */
  private static final int MOST_REMEMBERED = 1 << 18;

  private final Movers movers;
  private final Deque<int[]> ready = new ArrayDeque<>();

  /** Fingerprints of clauses that the solver has had. A collision only costs an image. */
  private final LongSet known = new LongOpenHashSet();

  Images(int atoms, Movers movers) {
    super(atoms);
    this.movers = movers;
  }

  @Override
  public void learnt(int[] clause) {
    if (known.size() > MOST_REMEMBERED) {
      known.clear();
    }
    if (clause.length > LONGEST_CLAUSE || !known.add(fingerprint(clause))) {
      return;
    }
    List<int[]> orbit = new ArrayList<>(List.of(clause));
    for (int i = 0; i < orbit.size() && orbit.size() <= MOST_IMAGES_PER_CLAUSE; i++) {
      extend(orbit, orbit.get(i));
    }
    ready.addAll(orbit.subList(1, orbit.size()));
  }

  @Override
  public int @Nullable [] next() {
    return ready.poll();
  }

  private void extend(List<int[]> orbit, int[] clause) {
    Set<Permutation> tried = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int literal : clause) {
      for (Permutation symmetry : movers.of(literal)) {
        if (orbit.size() <= MOST_IMAGES_PER_CLAUSE && tried.add(symmetry)) {
          int[] image = Movers.image(symmetry, clause);
          if (known.add(fingerprint(image))) {
            orbit.add(image);
          }
        }
      }
    }
  }

  /** The same for any order of the literals. */
  private static long fingerprint(int[] clause) {
    long sum = 0;
    for (int literal : clause) {
      sum += HashCommon.murmurHash3(literal + 1L);
    }
    return sum;
  }
}
