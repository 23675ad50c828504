package symbreak.algebra.automorphism;

import it.unimi.dsi.fastutil.ints.Int2IntMap;

/**
 * The equitable partition of a graph, for a caller that wants to choose the base of the search.
 * Each cell is a union of orbits of the automorphisms that fix the vertices individualised so far,
 * and nearly always one orbit.
 */
public final class Cells {
  private final Partition partition;
  private final Refiner refiner;
  private final Int2IntMap base;

  Cells(ColouredGraph graph, Partition partition, Int2IntMap base, Budget budget) {
    this.partition = partition;
    refiner = new Refiner(graph, partition, budget);
    this.base = base;
  }

  /** A number below the vertex count, which holds until the next vertex is individualised. */
  public int cellOf(int vertex) {
    return partition.cellOf[vertex];
  }

  /** The size of the vertex's cell. */
  public int cellSize(int vertex) {
    return partition.size[partition.cellOf[vertex]];
  }

  public boolean areSingletons() {
    return partition.isDiscrete();
  }

  /** Makes a vertex that shares its cell the next of the base. */
  public void individualise(int vertex) {
    base.put(vertex, base.size());
    refiner.step(vertex);
  }
}
