package symbreak.dynamic.advice;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.Stream;
import symbreak.algebra.Group;
import symbreak.algebra.group.Family;
import symbreak.algebra.group.FamilyFinder;
import symbreak.algebra.group.Permutation;

/**
 * All that an {@link Adviser} is told about a formula. Its <em>atoms</em> are numbered from 0; a
 * literal is twice its atom, plus one if negated. One advice has one technique: a learnt clause
 * that rests on a lex-leader conflict has no sound image.
 *
 * @param rows lists of pairs of literals. For {@link Technique#LAZY} each is a chain, whose left
 *     sides are to be lexicographically at most its right sides; otherwise it is a symmetry, as
 *     points and their images.
 */
public record Advice(Technique technique, List<IntList> rows) {
  /** Leaves a solver to itself. */
  public static final Advice NONE = new Advice(Technique.LAZY, List.of());

  /** The pairs of all rows. A solver gets them as text, and may visit each at every decision. */
  private static final int MOST_PAIRS = 1_000_000;

  /** With more things, the swaps of all pairs cost more to watch than they give. */
  private static final int LARGEST_PAIRED_FAMILY = 64;

  /** The chains must all follow from {@code key <=lex g(key)} for one key. */
  public static Advice ofChains(Stream<IntList> chains) {
    return within(Technique.LAZY, chains);
  }

  /**
   * Each symmetry must turn the atoms' values in any model into their values in another. Only one
   * is applied at a time, so a family gives the swap of any two of its things.
   */
  public static Advice ofSymmetries(Technique technique, int atoms, Group<Permutation> group) {
    if (technique == Technique.LAZY) {
      throw new IllegalArgumentException("lazy needs chains");
    }
    Stream<Permutation> swaps =
        FamilyFinder.find(2 * atoms, group).stream().flatMap(family -> swaps(family).stream());
    return within(
        technique, Stream.concat(group.generators().stream(), swaps).distinct().map(Advice::pairs));
  }

  /** The inverse of {@link #text}. */
  public static Advice parse(String text) {
    StringTokenizer words = new StringTokenizer(text);
    Technique technique = Technique.valueOf(words.nextToken());
    List<IntList> rows = new ArrayList<>();
    IntList row = new IntArrayList();
    while (words.hasMoreTokens()) {
      String word = words.nextToken();
      if (word.equals(".")) {
        rows.add(row);
        row = new IntArrayList();
      } else {
        row.add(Integer.parseInt(word));
      }
    }
    return new Advice(technique, rows);
  }

  /** One line of words and numbers. */
  public String text() {
    StringBuilder text = new StringBuilder(technique.name());
    for (IntList row : rows) {
      row.forEach(literal -> text.append(' ').append(literal));
      text.append(" .");
    }
    return text.toString();
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** An adviser for one search; see {@link Adviser.Reasons}. */
  public Adviser adviser(int atoms, Adviser.Reasons reasons) {
    return switch (technique) {
      case LAZY -> new LexWatcher(atoms, rows);
      case IMAGES -> new Images(atoms, new Movers(atoms, symmetries()));
      case EXPLANATIONS -> new Explanations(atoms, new Movers(atoms, symmetries()), reasons);
    };
  }

  /** The rows of any technique but {@link Technique#LAZY}. */
  public List<Permutation> symmetries() {
    List<Permutation> symmetries = new ArrayList<>();
    for (IntList row : rows) {
      Int2IntMap images = new Int2IntOpenHashMap();
      for (int i = 0; i < row.size(); i += 2) {
        images.put(row.getInt(i), row.getInt(i + 1));
      }
      symmetries.add(Permutation.of(images));
    }
    return symmetries;
  }

  private static Advice within(Technique technique, Stream<IntList> candidates) {
    List<IntList> rows = new ArrayList<>();
    Iterator<IntList> source = candidates.filter(row -> !row.isEmpty()).iterator();
    for (int pairs = 0; pairs < MOST_PAIRS && source.hasNext(); ) {
      IntList row = source.next();
      rows.add(row);
      pairs += row.size() / 2;
    }
    return new Advice(technique, rows);
  }

  private static List<Permutation> swaps(Family family) {
    List<Permutation> adjacent = family.swaps();
    List<Permutation> all = new ArrayList<>(adjacent);
    for (int low = 0; family.size() <= LARGEST_PAIRED_FAMILY && low < adjacent.size(); low++) {
      Permutation swap = adjacent.get(low);
      for (Permutation next : adjacent.subList(low + 1, adjacent.size())) {
        swap = swap.conjugatedBy(next);
        all.add(swap);
      }
    }
    return all;
  }

  private static IntList pairs(Permutation symmetry) {
    IntList pairs = new IntArrayList(2 * symmetry.supportSize());
    for (int i = 0; i < symmetry.supportSize(); i++) {
      pairs.add(symmetry.point(i));
      pairs.add(symmetry.image(i));
    }
    return pairs;
  }
}
