package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import symbreak.algebra.group.Permutation;
import symbreak.logic.term.Declined;
import symbreak.normal.Formula;
import symbreak.normal.Nodes;

/**
 * Lists the assignments to a prefix, one for each isomorphism class, by orderly generation. It
 * holds only the current one.
 *
 * <p>A symmetry that takes one assignment to another maps the prefix onto itself, so the classes
 * are the orbits of the prefix's stabiliser. That also shows why no model is lost: a model gives an
 * assignment, some element of the stabiliser takes that to the leader of its class, and it takes
 * the model to a model of the leader. So the leader is not refuted, and is listed.
 */
final class CubeEnumerator {
  private final List<Decision> prefix;

  /**
   * A <em>literal</em> gives a decision a value. Those of decision i are numbered from offsets[i].
   */
  private final int[] offsets;

  private final Transversals group;
  private final Consequences consequences;
  private final byte[] truth;
  private final IntArrayList values = new IntArrayList();
  private final IntArrayList choices = new IntArrayList();
  private boolean begun;
  private long steps;

  /** Each symmetry is a checked one. Those that do not keep the prefix are passed over. */
  CubeEnumerator(Formula formula, List<Decision> prefix, List<Permutation> symmetries) {
    this.prefix = prefix;
    offsets = new int[prefix.size() + 1];
    Long2IntMap literals = new Long2IntOpenHashMap();
    for (int i = 0; i < prefix.size(); i++) {
      for (int value : prefix.get(i).values()) {
        literals.put(pair(prefix.get(i).ref(), value), literals.size());
      }
      offsets[i + 1] = literals.size();
    }
    List<int[]> generators = new ArrayList<>();
    symmetries.forEach(symmetry -> onLiterals(symmetry, literals).ifPresent(generators::add));
    group = new Transversals(literals.size(), generators);
    consequences = new Consequences(formula, prefix);
    truth = new byte[literals.size()];
    Arrays.fill(truth, Leaders.OPEN);
  }

  /** Moves to the next cube, and says whether there is one. */
  boolean advance() {
    return advanceWithin(Long.MAX_VALUE);
  }

  /** The same, but it also stops, with true, once so many assignments have been tried in all. */
  boolean advanceWithin(long mostSteps) {
    boolean viable = !begun && !consequences.refute(values);
    begun = true;
    while (!(viable && values.size() == prefix.size()) && steps++ < mostSteps) {
      Declined.ifInterrupted();
      int choice = 0;
      while (!viable || choice == prefix.get(values.size()).values().size()) {
        if (values.isEmpty()) {
          return false;
        }
        choice = undo() + 1;
        viable = true;
      }
      choose(choice);
      viable = Leaders.passes(group, truth, offsets[values.size()]) && !consequences.refute(values);
    }
    return true;
  }

  /** The value of each decision in the current cube. */
  IntList values() {
    return values;
  }

  private void choose(int choice) {
    int decision = values.size();
    assert truth[offsets[decision]] == Leaders.OPEN;
    Arrays.fill(truth, offsets[decision], offsets[decision + 1], (byte) 0);
    truth[offsets[decision] + choice] = 1;
    choices.add(choice);
    values.add(prefix.get(decision).values().getInt(choice));
  }

  private int undo() {
    values.popInt();
    Arrays.fill(truth, offsets[values.size()], offsets[values.size() + 1], Leaders.OPEN);
    return choices.popInt();
  }

  private Optional<int[]> onLiterals(Permutation symmetry, Long2IntMap literals) {
    IntList images = new IntArrayList();
    for (Decision decision : prefix) {
      int ref = symmetry.apply(decision.ref());
      for (int value : decision.values()) {
        long image = pair(Nodes.positive(ref), Nodes.signedLike(ref, symmetry.apply(value)));
        if (!literals.containsKey(image)) {
          return Optional.empty();
        }
        images.add(literals.get(image));
      }
    }
    return Optional.of(images.toIntArray());
  }

  private static long pair(int ref, int value) {
    return (long) ref << 32 | value;
  }
}
