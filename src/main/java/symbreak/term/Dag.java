package symbreak.term;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Hash-consed tuples of a tag, a payload and any number of ints, on flat arrays: about 30 bytes a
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
   * Open addressing. A slot holds the hash above node + 1, so a miss touches no node; 0 is free.
   */
  private long[] table = new long[256];

  /** The node with these contents, created if it is new. */
  public int intern(int tag, int payload, int[] values, int from, int to) {
    int hash = hash(tag, payload, values, from, to);
    int slot = slotOf(hash, tag, payload, values, from, to);
    if (table[slot] != 0) {
      return (int) table[slot] - 1;
    }
    append(tag, payload, values, from, to);
    table[slot] = (long) hash << 32 | size;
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
    return (int) table[slotOf(hash, tag, payload, values, 0, values.length)] - 1;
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
      long filled = table[slot];
      if (filled == 0
          || ((int) (filled >> 32) == hash
              && holds((int) filled - 1, tag, payload, values, from, to))) {
        return slot;
      }
    }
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
    long[] old = table;
    table = new long[2 * old.length];
    int mask = table.length - 1;
    for (long filled : old) {
      if (filled != 0) {
        int slot = (int) (filled >> 32) & mask;
        while (table[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        table[slot] = filled;
      }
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
