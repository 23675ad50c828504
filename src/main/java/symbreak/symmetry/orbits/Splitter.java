package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Query;
import symbreak.normal.Formula;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.breaking.TermEncoder;

/**
 * The two uses of a cube's symmetry: to split it further, or to break what remains. The cube's
 * literals count as assertions, so its group is what is left of the query's, and whatever the
 * literals uncover. The two uses exclude each other: predicates never pass to the parts.
 *
 * <p>A splitter works on its own copy of the terms, and belongs to one thread.
 */
public final class Splitter {
  /** A prefix is long enough when its cubes take more steps each than this to find. */
  private static final long STEPS_PER_CUBE = 200;

  private final Cube cube;
  private final Query query;
  private final Analysis analysis;
  private final boolean symmetry;
  private @Nullable DecisionOrder order;

  public Splitter(Cube cube, BreakingOptions options) {
    this.cube = cube;
    symmetry = options.budget() > 0;
    query = cube.query().copy();
    IntList assertions = new IntArrayList(query.assertions());
    assertions.addAll(cube.literals());
    analysis =
        new Analysis(
            new Query(query.terms(), assertions, query.pinned(), query.logic(), query.objectives()),
            options);
  }

  /** The options for cubes, from the user's. With no budget for a search, no symmetry is found. */
  public static BreakingOptions options(BreakingOptions given, boolean symmetry) {
    return new BreakingOptions(
        List.of(Breaker.THEORY),
        given.order(),
        given.cap(),
        given.paper(),
        symmetry ? given.budget() : 0);
  }

  public Analysis analysis() {
    return analysis;
  }

  /** The cube with predicates after its literals. It has a model exactly if the cube has. */
  public Cube broken() {
    return with(
        cube.symmetric() ? analysis.predicates(Breaker.THEORY).formulas() : IntList.of(), false);
  }

  /** Whether there is anything left to split on. */
  public boolean canSplit() {
    return !order().decisions().isEmpty();
  }

  /**
   * At least so many cubes, if the decisions allow, on a prefix that would give fewer without its
   * last decision or row. Some cube has a model exactly if this one has. The cubes share their
   * terms, which do not change once this returns.
   */
  public Iterator<Cube> split(long count) {
    List<Decision> decisions = order().decisions();
    int enough = count == 1 ? 0 : order().rows();
    int tooFew = enough - 1;
    while (enough < decisions.size() && !reaches(decisions.subList(0, enough), count)) {
      tooFew = enough;
      enough = Math.min(decisions.size(), enough + 1 + enough / 2);
    }
    while (enough - tooFew > 1) {
      int middle = (tooFew + enough) / 2;
      if (reaches(decisions.subList(0, middle), count)) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return cubes(decisions.subList(0, enough)).iterator();
  }

  /**
   * The same on a prefix of the user's, which is given as terms of the query.
   *
   * @throws Declined if one of them is nothing to split on
   */
  public Iterator<Cube> split(IntList prefix) {
    IntList terms = NamedPrefix.withoutNegations(query.terms(), prefix);
    if (!NamedPrefix.isCovered(formula(), terms)) {
      analysis.keepHelpers();
    }
    NamedPrefix named = new NamedPrefix(query, formula(), terms, symmetry);
    return named.completed(cubes(named.decisions()).iterator());
  }

  /** All the cubes of {@link #split(long)}. */
  public List<Cube> parts(long count) {
    List<Cube> parts = new ArrayList<>();
    split(count).forEachRemaining(parts::add);
    return parts;
  }

  private boolean reaches(List<Decision> prefix, long count) {
    CubeEnumerator enumerator = enumerator(prefix);
    long found = 0;
    while (found < count && enumerator.advanceWithin(STEPS_PER_CUBE * count)) {
      found++;
    }
    return found == count;
  }

  private Stream<Cube> cubes(List<Decision> prefix) {
    TermEncoder encoder = new TermEncoder(formula(), query.logic());
    List<Int2IntMap> literals = new ArrayList<>();
    for (Decision decision : prefix) {
      Int2IntMap byValue = new Int2IntOpenHashMap();
      decision
          .values()
          .forEach(value -> byValue.put(value, decision.literal(formula(), encoder, value)));
      literals.add(byValue);
    }
    boolean symmetric = !analysis.structure().group().isTrivial();
    return Stream.iterate(enumerator(prefix), CubeEnumerator::advance, same -> same)
        .map(
            at -> {
              IntStream chosen =
                  IntStream.range(0, prefix.size())
                      .map(i -> literals.get(i).get(at.values().getInt(i)));
              return with(IntArrayList.toList(chosen), symmetric);
            });
  }

  private CubeEnumerator enumerator(List<Decision> prefix) {
    IntList refs = IntArrayList.toList(prefix.stream().mapToInt(Decision::ref));
    return new CubeEnumerator(formula(), prefix, analysis.stabiliser(refs).generators());
  }

  private Cube with(IntList more, boolean symmetric) {
    IntList literals = new IntArrayList(cube.literals());
    literals.addAll(more);
    return new Cube(query, literals, symmetric);
  }

  private DecisionOrder order() {
    if (order == null) {
      order = new DecisionOrder(analysis.structure());
    }
    return order;
  }

  private Formula formula() {
    return analysis.structure().formula();
  }
}
