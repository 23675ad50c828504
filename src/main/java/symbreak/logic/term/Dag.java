package symbreak.logic.term;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Hash-consed tuples of a tag, a payload and any number of ints, on flat arrays: about 22 bytes a
 * node plus 4 an entry. Nodes are numbered in order of creation, so children precede parents and a
 * loop over the ids replaces recursion.
 */
public final class Dag {
  /** No node. */
  public static final int ABSENT = -1;

  // A node's header. Its entries end where those of the next node start.
  private static final int START = 0;
  private static final int TAG = 1;
  private static final int PAYLOAD = 2;
  private static final int HEADER = 3;

  private int[] headers = new int[64 * HEADER];
  private int[] entries = new int[256];
  private int size;

  /**
   * Open addressing; 0 is free. A slot holds node + 1 in the bits that number the slots, and the
   * node's hash in the rest, so a miss seldom touches a node.
   */
  private int[] table = new int[256];

  /** An independent store with the same nodes. */
  Dag copy() {
    Dag copy = new Dag();
    copy.headers = headers.clone();
    copy.entries = entries.clone();
    copy.table = table.clone();
    copy.size = size;
    return copy;
  }

  /** The node with these contents, created if it is new. */
  public int intern(int tag, int payload, int[] values, int from, int to) {
    int hash = hash(tag, payload, values, from, to);
    int slot = slotOf(hash, tag, payload, values, from, to);
    if (table[slot] != 0) {
      return nodeIn(slot);
    }
    append(tag, payload, values, from, to);
    table[slot] = (hash & -table.length) | size;
    if (size > table.length / 4 * 3) {
      grow();
    }
    if ((size & 0xfff) == 0) {
      Declined.ifInterrupted();
    }
    return size - 1;
  }

  /** The node with these contents, or {@link #ABSENT}. */
  public int find(int tag, int payload, int[] values) {
    int hash = hash(tag, payload, values, 0, values.length);
    return nodeIn(slotOf(hash, tag, payload, values, 0, values.length));
  }

  public int size() {
    return size;
  }

  /** The number of entries of all nodes together. */
  public int totalLength() {
    return headers[HEADER * size + START];
  }

  public int tag(int node) {
    return headers[HEADER * node + TAG];
  }

  public int payload(int node) {
    return headers[HEADER * node + PAYLOAD];
  }

  public int length(int node) {
    return headers[HEADER * (node + 1) + START] - headers[HEADER * node + START];
  }

  public int entry(int node, int index) {
    return entries[headers[HEADER * node + START] + index];
  }

  /** A copy that the caller may change. */
  public int[] entries(int node) {
    int start = headers[HEADER * node + START];
    return Arrays.copyOfRange(entries, start, start + length(node));
  }

  private int slotOf(int hash, int tag, int payload, int[] values, int from, int to) {
    int mask = table.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      if (table[slot] == 0
          || (((table[slot] ^ hash) & ~mask) == 0
              && holds(nodeIn(slot), tag, payload, values, from, to))) {
        return slot;
      }
    }
  }

  private int nodeIn(int slot) {
    return (table[slot] & (table.length - 1)) - 1;
  }

  private boolean holds(int node, int tag, int payload, int[] values, int from, int to) {
    boolean equal = tag(node) == tag && payload(node) == payload && length(node) == to - from;
    for (int i = from; equal && i < to; i++) {
      equal = entry(node, i - from) == values[i];
    }
    return equal;
  }

  private void append(int tag, int payload, int[] values, int from, int to) {
    int start = totalLength();
    int end = Math.addExact(start, to - from);
    headers = IntArrays.grow(headers, HEADER * (size + 2));
    entries = IntArrays.grow(entries, end);
    System.arraycopy(values, from, entries, start, to - from);
    headers[HEADER * size + TAG] = tag;
    headers[HEADER * size + PAYLOAD] = payload;
    headers[HEADER * ++size + START] = end;
  }

  private void grow() {
    table = new int[2 * table.length];
    int mask = table.length - 1;
    for (int node = 0; node < size; node++) {
      int start = headers[HEADER * node + START];
      int hash = hash(tag(node), payload(node), entries, start, start + length(node));
      int slot = hash & mask;
      while (table[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      table[slot] = (hash & ~mask) | (node + 1);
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
