package symbreak.algebra.automorphism;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.Group;
import symbreak.algebra.Product;

/**
 * Finds generators and the order of a coloured graph's automorphism group, by individualisation and
 * refinement. It is deterministic and does not recurse. docs/search.md describes the method.
 */
public final class AutomorphismSearch {
  private static final CellSelector.Rule[] RULES = CellSelector.Rule.values();

  /** The first turn's allowance for backtracking, for each vertex and edge of the component. */
  private static final long FIRST_ALLOWANCE = 256;

  private final int reported;
  private final Budget budget;
  private final List<Generator> generators = new ArrayList<>();

  /** The vertices with which the caller wants the first path to begin, and the place of each. */
  private final Int2IntMap base = new Int2IntOpenHashMap();

  private final Product order = new Product();
  private @Nullable Component largest;
  private boolean exhausted;

  private AutomorphismSearch(int reported, long budget) {
    this.reported = reported;
    this.budget = new Budget(budget);
  }

  /**
   * Searches until it is done, the budget is spent or the thread is interrupted. The interrupt flag
   * stays set.
   *
   * @param reported generators list only the vertices below this number, which must be a union of
   *     colour classes
   * @param budget in work units; a billion take a few seconds
   */
  public static Group<Generator> run(ColouredGraph graph, int reported, long budget) {
    return begin(graph, reported, budget).finish();
  }

  /**
   * Like {@link #run}, along a base that the planner chooses. Then the generators that fix the
   * first few vertices of the base generate their whole stabiliser, unless that base made the
   * search backtrack so much that another finished first.
   */
  public static Group<Generator> along(
      Consumer<Cells> planner, ColouredGraph graph, int reported, long budget) {
    return begin(planner, graph, reported, budget).finish();
  }

  /**
   * The first half of {@link #run}: all but the largest component. It keeps no hold on the graph,
   * so a caller that drops it too frees a third of the peak memory for {@link #finish}.
   */
  public static AutomorphismSearch begin(ColouredGraph graph, int reported, long budget) {
    return begin(null, graph, reported, budget);
  }

  private static AutomorphismSearch begin(
      @Nullable Consumer<Cells> planner, ColouredGraph graph, int reported, long budget) {
    AutomorphismSearch search = new AutomorphismSearch(reported, budget);
    try {
      search.searchSmallComponents(graph, planner);
    } catch (Budget.Exhausted e) {
      search.exhausted = true;
    }
    return search;
  }

  /** The second half of {@link #run}. */
  public Group<Generator> finish() {
    try {
      if (largest != null) {
        searchComponent(largest);
      }
    } catch (Budget.Exhausted e) {
      exhausted = true;
    }
    largest = null;
    return new Group<>(
        Collections.unmodifiableList(generators), order.value(), !exhausted && order.isExact());
  }

  private void searchSmallComponents(ColouredGraph graph, @Nullable Consumer<Cells> planner) {
    Partition root = RootPartition.of(graph, budget);
    if (planner != null) {
      int cellCount = root.cellCount();
      planner.accept(new Cells(graph, root, base, budget));
      root.undoTo(cellCount);
    }
    Decomposition parts = new Decomposition(graph, root, budget);
    int last = parts.componentCount() - 1;
    for (int rank = 0; rank < last; rank++) {
      searchComponent(parts.component(rank));
    }
    largest = last < 0 ? null : parts.component(last);
  }

  /**
   * A choice of cells that is best for most graphs is exponential on some. So when one search
   * backtracks much, searches under the other rules take turns with it, with growing allowances.
   */
  private void searchComponent(Component component) {
    ColouredGraph graph = component.graph();
    long allowance = FIRST_ALLOWANCE * (graph.vertexCount() + (long) graph.edgeCount());
    List<ChainSearch> searches = new ArrayList<>();
    try {
      for (int turn = 0; ; turn++, allowance += allowance / 2) {
        if (turn < RULES.length) {
          int[] first = turn == 0 ? component.among(base) : new int[0];
          searches.add(new ChainSearch(component, first, RULES[turn], reported, budget));
        }
        ChainSearch search = searches.get(turn % RULES.length);
        if (search.advance(allowance)) {
          search.addResultsTo(generators, order);
          return;
        }
      }
    } catch (Budget.Exhausted e) {
      keepFurthest(searches);
      throw e;
    }
  }

  private void keepFurthest(List<ChainSearch> searches) {
    if (!searches.isEmpty()) {
      ChainSearch best = searches.get(0);
      for (ChainSearch search : searches) {
        best = search.progress() > best.progress() ? search : best;
      }
      best.addResultsTo(generators, order);
    }
  }
}
