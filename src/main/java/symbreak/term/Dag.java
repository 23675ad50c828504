package symbreak.term;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Hash-consed tuples of a tag, a payload and any number of ints, on flat arrays: about 24 bytes a
 * node plus 4 an entry. Nodes are numbered in order of creation, so children precede parents and a
 * loop over the ids replaces recursion.
 */
public final class Dag {
  public static final int ABSENT = -1;

  private final IntArrayList tags = new IntArrayList();
  private final IntArrayList payloads = new IntArrayList();
  private final IntArrayList starts = IntArrayList.of(0);
  private final IntArrayList entries = new IntArrayList();

  /** Open addressing; holds node + 1, and 0 for a free slot. */
  private int[] table = new int[256];

  /** The node with these contents, created if it is new. */
  public int intern(int tag, int payload, int[] values, int from, int to) {
    int slot = slotOf(tag, payload, values, from, to);
    if (table[slot] != 0) {
      return table[slot] - 1;
    }
    int node = size();
    tags.add(tag);
    payloads.add(payload);
    entries.addElements(entries.size(), values, from, to - from);
    starts.add(entries.size());
    table[slot] = node + 1;
    if (2 * size() > table.length) {
      grow();
    }
    if ((node & 0xfff) == 0) {
      Declined.ifInterrupted();
    }
    return node;
  }

  /** The node with these contents, or {@link #ABSENT}. */
  public int find(int tag, int payload, int[] values) {
    return table[slotOf(tag, payload, values, 0, values.length)] - 1;
  }

  public int size() {
    return tags.size();
  }

  /** The number of entries of all nodes together. */
  public int totalLength() {
    return entries.size();
  }

  public int tag(int node) {
    return tags.getInt(node);
  }

  public int payload(int node) {
    return payloads.getInt(node);
  }

  public int length(int node) {
    return starts.getInt(node + 1) - starts.getInt(node);
  }

  public int entry(int node, int index) {
    return entries.getInt(starts.getInt(node) + index);
  }

  /** A copy that the caller may change. */
  public int[] entries(int node) {
    return Arrays.copyOfRange(entries.elements(), starts.getInt(node), starts.getInt(node + 1));
  }

  private int slotOf(int tag, int payload, int[] values, int from, int to) {
    int mask = table.length - 1;
    for (int slot = hash(tag, payload, values, from, to) & mask; ; slot = (slot + 1) & mask) {
      int node = table[slot] - 1;
      if (node == ABSENT
          || (tag(node) == tag
              && payload(node) == payload
              && Arrays.equals(
                  entries.elements(),
                  starts.getInt(node),
                  starts.getInt(node + 1),
                  values,
                  from,
                  to))) {
        return slot;
      }
    }
  }

  private void grow() {
    table = new int[2 * table.length];
    int mask = table.length - 1;
    int[] values = entries.elements();
    for (int node = 0; node < size(); node++) {
      int slot =
          hash(tag(node), payload(node), values, starts.getInt(node), starts.getInt(node + 1));
      while (table[slot & mask] != 0) {
        slot++;
      }
      table[slot & mask] = node + 1;
    }
  }

  private static int hash(int tag, int payload, int[] values, int from, int to) {
    int hash = HashCommon.mix(HashCommon.mix(tag) + payload);
    for (int i = from; i < to; i++) {
      hash = HashCommon.mix(hash + values[i]);
    }
    return hash;
  }
}
