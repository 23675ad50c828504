package symbreak.normal;

import static symbreak.normal.Nodes.index;
import static symbreak.normal.Nodes.positive;
import static symbreak.normal.Nodes.signedLike;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import symbreak.term.Declined;

/**
 * Replaces a few nodes of a formula at once. It costs only the size of the nodes above them, and
 * can be used again and again.
 */
public final class Substitution {
  private static final int UNTOUCHED = -1;

  private final Formula formula;
  private final Rebuilder rebuilder;
  private final int[] images;
  private final IntArrayList touched = new IntArrayList();
  private final IntUnaryOperator imageOfChild = this::image;
  private long work;

  public Substitution(Formula formula) {
    this.formula = formula;
    rebuilder = new Rebuilder(formula.nodes());
    images = new int[formula.nodes().size()];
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
    for (int next = 0; next < touched.size(); next++) {
      int ref = touched.getInt(next);
      for (int i = parents.count(ref) - 1; i >= 0; i--) {
        int parent = parents.get(ref, i);
        if (images[index(parent)] == UNTOUCHED) {
          images[index(parent)] = parent;
          touched.add(parent);
        }
      }
    }
    Arrays.sort(touched.elements(), refs.length, touched.size());
    for (int next = refs.length; next < touched.size(); next++) {
      int ref = touched.getInt(next);
      images[index(ref)] = rebuilder.rebuild(ref, imageOfChild);
      work += formula.nodes().childCount(ref);
    }
    return touched;
  }

  public int image(int ref) {
    int image = images[index(ref)];
    return signedLike(ref, image == UNTOUCHED ? positive(ref) : image);
  }

  /** The number of edges rebuilt by all calls so far. */
  public long work() {
    return work;
  }
}
