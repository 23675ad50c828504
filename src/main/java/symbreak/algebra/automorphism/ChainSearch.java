package symbreak.algebra.automorphism;

import java.util.ArrayList;
import java.util.List;
import symbreak.algebra.Product;
import symbreak.algebra.automorphism.BranchSearch.Outcome;
import symbreak.algebra.automorphism.FirstPath.Level;

/**
 * Finds the group of one component along the stabiliser chain of one first path, from the deepest
 * level up. At each level it completes the base vertex's orbit, trying one vertex from each orbit
 * of the generators so far. The group's order is the product of those orbit sizes.
 */
final class ChainSearch {
  private final Component component;
  private final int reported;
  private final Budget budget;
  private final FirstPath path;
  private final Candidate candidate;
  private final BranchSearch branches;
  private final VertexOrbits orbits;
  private final List<Generator> generators = new ArrayList<>();

  /** Only the orbits within these colours are ever asked for. */
  private final boolean[] isBaseColour;

  private int depth;

  /** How many vertices of the current level's cell were looked at, from its end. */
  private int visited;

  /** At least this many vertices of that cell are outside the base vertex's orbit. */
  private int ruledOut;

  ChainSearch(
      Component component, int[] base, CellSelector.Rule rule, int reported, Budget budget) {
    this.component = component;
    this.reported = reported;
    this.budget = budget;
    ColouredGraph graph = component.graph();
    budget.spend(100 + 2L * Budget.PER_VERTEX * graph.vertexCount());
    Partition partition = new Partition(graph.colours.clone(), component.cellCount());
    Refiner refiner = new Refiner(graph, partition, budget);
    path = new FirstPath(partition, refiner, new CellSelector(partition, base, rule, budget));
    candidate = new Candidate(graph, budget);
    Pairing pairing = new Pairing(graph, candidate, budget);
    SparseGuess guess = new SparseGuess(partition, path, candidate, pairing, budget);
    branches = new BranchSearch(partition, refiner, path, guess, budget);
    orbits = new VertexOrbits(graph.vertexCount());
    isBaseColour = new boolean[component.cellCount()];
    for (Level level : path.levels) {
      isBaseColour[graph.colours[level.vertex]] = true;
    }
    depth = path.levels.length - 1;
  }

  /** Returns true when done, or false after that much backtracking; it can then be called again. */
  boolean advance(long allowance) {
    branches.allow(allowance);
    for (; depth >= 0; depth--) {
      if (!completeOrbit(path.levels[depth])) {
        return false;
      }
      visited = 0;
      ruledOut = 0;
      orbits.clearMarks();
    }
    return true;
  }

  /**
   * Refinement puts the vertices closest to the base vertex at the end of the cell. Trying those
   * first gives a swap of rows or of columns rather than of both.
   */
  private boolean completeOrbit(Level level) {
    for (; level.orbitSize + ruledOut < level.cellSize && visited < level.cellSize; visited++) {
      budget.spend(Budget.PER_VERTEX);
      int image = path.leaf[level.cellStart + level.cellSize - 1 - visited];
      if (orbits.together(level.vertex, image) || orbits.isRuledOut(image)) {
        continue;
      }
      Outcome outcome = branches.search(depth, image);
      if (outcome == Outcome.UNDECIDED) {
        return false;
      } else if (outcome == Outcome.FOUND) {
        keepCandidate();
        level.orbitSize = orbits.size(level.vertex);
      } else {
        orbits.ruleOut(image);
        ruledOut += orbits.size(image);
      }
    }
    return true;
  }

  private void keepCandidate() {
    int[] originals = component.originals();
    int[] colours = component.graph().colours;
    int count = 0;
    for (int i = 0; i < candidate.supportSize(); i++) {
      int vertex = candidate.moved(i);
      if (isBaseColour[colours[vertex]]) {
        orbits.join(vertex, candidate.image(vertex));
      }
      count += originals[vertex] < reported ? 1 : 0;
    }
    if (count == 0) {
      return;
    }
    int[] points = new int[count];
    int[] images = new int[count];
    for (int i = 0; count > 0; i++) {
      int vertex = candidate.moved(i);
      if (originals[vertex] < reported) {
        points[--count] = originals[vertex];
        images[count] = originals[candidate.image(vertex)];
      }
    }
    generators.add(new Generator(points, images));
  }

  /** The logarithm of the order found so far. */
  double progress() {
    double sum = 0;
    for (Level level : path.levels) {
      sum += Math.log(level.orbitSize);
    }
    return sum;
  }

  void addResultsTo(List<Generator> allGenerators, Product order) {
    allGenerators.addAll(generators);
    for (Level level : path.levels) {
      order.multiply(level.orbitSize);
    }
  }
}
