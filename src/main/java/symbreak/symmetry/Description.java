package symbreak.symmetry;

import static java.util.stream.Collectors.joining;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import symbreak.group.Permutation;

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
    List<List<String>> orbits = new ArrayList<>();
    for (IntList orbit : structure.orbits().unsigned()) {
      if (orbit.size() > 1 && names.isNamed(orbit.getInt(0))) {
        orbits.add(names.sorted(orbit).intStream().mapToObj(names::of).toList());
      }
    }
    return new Description(
        structure.symmetries().order(),
        structure.symmetries().complete(),
        structure.generators().stream().map(generator -> cycles(generator, names)).toList(),
        orbits,
        Findings.of(structure, names));
  }

  private static String cycles(Permutation generator, Names names) {
    return generator.cycles().stream()
        .filter(cycle -> names.isNamed(cycle.getInt(0)))
        .map(cycle -> cycle.intStream().mapToObj(names::of).collect(joining(" ", "(", ")")))
        .collect(joining());
  }
}
