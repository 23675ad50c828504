package symbreak.symmetry.breaking;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import symbreak.normal.Nodes;

/**
 * Collects the positions of one chain. A position matters only when all earlier ones are equal, so
 * one whose sides those equalities already join is left out: the last of each cycle, for instance.
 */
final class ChainBuilder {
  private final Nodes nodes;
  private final int cap;
  private final List<Chain.Position> positions = new ArrayList<>();

  /** A union-find forest on positive refs; the parent's sign is part of the equality. */
  private final Int2IntMap equalTo = new Int2IntOpenHashMap();

  private boolean ended;

  ChainBuilder(Nodes nodes, int cap) {
    this.nodes = nodes;
    this.cap = cap;
  }

  boolean isOpen() {
    return !ended && positions.size() < cap;
  }

  void add(int left, int right) {
    int leftRoot = root(left);
    int rightRoot = root(right);
    if (leftRoot == rightRoot || !isOpen()) {
      return;
    }
    positions.add(new Chain.Position(left, right));
    if (leftRoot == Nodes.negate(rightRoot)) {
      // A formula never equals its negation, so no later position is reached.
      ended = !nodes.sort(left).isNumeric();
    } else {
      equalTo.put(Nodes.positive(rightRoot), leftRoot ^ (rightRoot & 1));
    }
  }

  Chain build() {
    return new Chain(positions, false);
  }

  private int root(int ref) {
    int current = ref;
    while (equalTo.containsKey(Nodes.positive(current))) {
      current = equalTo.get(Nodes.positive(current)) ^ (current & 1);
    }
    return current;
  }
}
