package symbreak.normal;

import static symbreak.normal.Nodes.index;

/** For each used node, the positive refs of the used nodes directly above it, once per edge. */
public final class Parents {
  private final int[] starts;
  private final int[] parents;

  Parents(Nodes nodes, int[] used) {
    starts = new int[nodes.size() + 1];
    for (int ref : used) {
      for (int i = nodes.childCount(ref) - 1; i >= 0; i--) {
        starts[index(nodes.child(ref, i))]++;
      }
    }
    for (int node = 1; node < starts.length; node++) {
      starts[node] += starts[node - 1];
    }
    parents = new int[starts[starts.length - 1]];
    for (int ref : used) {
      for (int i = nodes.childCount(ref) - 1; i >= 0; i--) {
        parents[--starts[index(nodes.child(ref, i))]] = ref;
      }
    }
  }

  public int count(int ref) {
    return starts[index(ref) + 1] - starts[index(ref)];
  }

  public int get(int ref, int position) {
    return parents[starts[index(ref)] + position];
  }
}
