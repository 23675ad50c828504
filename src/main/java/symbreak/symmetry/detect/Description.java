package symbreak.symmetry.detect;

import static java.util.stream.Collectors.joining;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import symbreak.algebra.Group;
import symbreak.algebra.automorphism.AutomorphismSearch;
import symbreak.algebra.automorphism.ColouredGraph;
import symbreak.algebra.group.Orbits;
import symbreak.algebra.group.Permutation;

/**
 * A group of symmetries in the user's names.
 *
 * @param order a lower bound unless {@code complete}
 * @param generators in cycle notation
 * @param orbits the orbits with more than one member, signs aside
 * @param findings the structure of the group in words
 */
public record Description(
    BigInteger order,
    boolean complete,
    List<String> generators,
    List<List<String>> orbits,
    List<String> findings) {

  public static Description of(Structure structure) {
    Names names = new Names(structure);
    Group<Permutation> group = structure.group();
    return new Description(
        group.order(),
        group.complete(),
        group.generators().stream()
            .map(generator -> generator.renamed(point -> names.isNamed(point) ? point : -1))
            .map(generator -> cycles(generator, names::of))
            .toList(),
        structure.orbits().unsigned().stream()
            .filter(orbit -> orbit.size() > 1 && names.isNamed(orbit.getInt(0)))
            .map(orbit -> named(names.sorted(orbit), names::of))
            .toList(),
        Findings.of(structure, names));
  }

  /** The automorphisms of a bare graph, whose vertices are named by their numbers from 1. */
  public static Description of(ColouredGraph graph, long budget) {
    Group<Permutation> group =
        AutomorphismSearch.run(graph, graph.vertexCount(), budget)
            .map(found -> Permutation.of(found.points(), found.images(), vertex -> 2 * vertex));
    IntFunction<String> name = point -> Integer.toString(point / 2 + 1);
    return new Description(
        group.order(),
        group.complete(),
        group.generators().stream().map(generator -> cycles(generator, name)).toList(),
        Orbits.of(2 * graph.vertexCount(), group.generators()).unsigned().stream()
            .filter(orbit -> orbit.size() > 1)
            .map(orbit -> named(orbit, name))
            .toList(),
        List.of());
  }

  private static String cycles(Permutation generator, IntFunction<String> name) {
    return generator.cycles().stream()
        .map(cycle -> "(" + String.join(" ", named(cycle, name)) + ")")
        .collect(joining());
  }

  private static List<String> named(IntList points, IntFunction<String> name) {
    return points.intStream().mapToObj(name).toList();
  }
}
