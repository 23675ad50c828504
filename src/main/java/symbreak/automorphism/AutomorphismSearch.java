package symbreak.automorphism;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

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
  private final Product order = new Product();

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
  public static Automorphisms run(ColouredGraph graph, int reported, long budget) {
    AutomorphismSearch search = new AutomorphismSearch(reported, budget);
    boolean finished = search.searchGraph(graph);
    BigInteger order = search.order.value();
    return new Automorphisms(
        Collections.unmodifiableList(search.generators), order, finished && search.order.isExact());
  }

  private boolean searchGraph(ColouredGraph graph) {
    try {
      Decomposition parts = new Decomposition(graph, RootPartition.of(graph, budget), budget);
      for (int rank = 0; rank < parts.componentCount(); rank++) {
        searchComponent(parts.component(rank));
      }
      return true;
    } catch (Budget.Exhausted e) {
      return false;
    }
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
          searches.add(new ChainSearch(component, RULES[turn], reported, budget));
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
