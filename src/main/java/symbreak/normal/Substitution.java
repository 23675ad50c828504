package symbreak.normal;

import static symbreak.normal.Nodes.index;
import static symbreak.normal.Nodes.positive;
import static symbreak.normal.Nodes.signedLike;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import symbreak.logic.term.Declined;

/**
 * Replaces a few nodes of a formula at once. It costs only the size of the nodes above them, and
 * can be used again and again.
 */
public final class Substitution {
  private static final int UNTOUCHED = -1;

  /** A node with more children is first asked whether the replaced ones only change places. */
  private static final int MANY_CHILDREN = 32;

  private static final Set<Kind> UNORDERED =
      EnumSet.of(
          Kind.OR,
          Kind.XOR,
          Kind.SUM,
          Kind.PRODUCT,
          Kind.THRESHOLD,
          Kind.COMMUTATIVE,
          Kind.VALUE_SET);

  private final Formula formula;
  private final Nodes nodes;
  private final Rebuilder rebuilder;
  private final int[] images;
  private final IntArrayList touched = new IntArrayList();
  private final IntUnaryOperator imageOfChild = this::image;
  private long work;

  public Substitution(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    rebuilder = new Rebuilder(nodes);
    images = new int[nodes.size()];
    Arrays.fill(images, UNTOUCHED);
  }

  /**
   * Replaces the positive, used {@code refs}, none of which lies below another.
   *
   * @return the positive refs whose {@link #image} may differ, valid until the next call
   */
  public IntList apply(int[] refs, int[] replacements) {
    Declined.ifInterrupted();
    touched.forEach(ref -> images[index(ref)] = UNTOUCHED);
    touched.clear();
    for (int i = 0; i < refs.length; i++) {
      images[index(refs[i])] = replacements[i];
      touched.add(refs[i]);
    }
    Parents parents = formula.parents();
    Int2ObjectMap<IntArrayList> touchedChildren = new Int2ObjectOpenHashMap<>(0);
    for (int next = 0; next < touched.size(); next++) {
      int ref = touched.getInt(next);
      for (int i = parents.count(ref) - 1; i >= 0; i--) {
        int parent = parents.get(ref, i);
        if (images[index(parent)] == UNTOUCHED) {
          images[index(parent)] = parent;
          touched.add(parent);
        }
        if (nodes.childCount(parent) > MANY_CHILDREN && UNORDERED.contains(nodes.kind(parent))) {
          IntArrayList children =
              touchedChildren.computeIfAbsent(parent, unused -> new IntArrayList());
          if (children.isEmpty() || children.topInt() != ref) {
            children.add(ref);
          }
        }
      }
    }
    Arrays.sort(touched.elements(), refs.length, touched.size());
    for (int next = refs.length; next < touched.size(); next++) {
      int ref = touched.getInt(next);
      IntList children = touchedChildren.get(ref);
      boolean kept = children != null && onlyChangePlaces(ref, children);
      images[index(ref)] = kept ? ref : rebuilder.rebuild(ref, imageOfChild);
      work += kept ? children.size() : nodes.childCount(ref);
    }
    return touched;
  }

  /**
   * Whether these positive children and their images are the same operands with the same weights.
   * So the exchange of two terms in a long sum costs two look-ups, and not the whole sum.
   */
  private boolean onlyChangePlaces(int parent, IntList children) {
    LongList before = new LongArrayList();
    LongList after = new LongArrayList();
    for (int positive : children) {
      for (int child = positive; child <= positive + 1; child++) {
        for (int i = nodes.positionOf(parent, child);
            i >= 0 && i < nodes.childCount(parent) && nodes.child(parent, i) == child;
            i++) {
          long weight = nodes.hasWeights(parent) ? nodes.weight(parent, i) : 0;
          before.add(weight << Integer.SIZE | child);
          after.add(weight << Integer.SIZE | image(child));
        }
      }
    }
    assert before.size() >= children.size() : "the children of an unordered node are sorted";
    before.unstableSort(null);
    after.unstableSort(null);
    return before.equals(after);
  }

  public int image(int ref) {
    int image = images[index(ref)];
    return signedLike(ref, image == UNTOUCHED ? positive(ref) : image);
  }

  /** The number of edges visited by all calls so far. */
  public long work() {
    return work;
  }
}
