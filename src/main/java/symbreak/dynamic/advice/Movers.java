package symbreak.dynamic.advice;

import java.util.ArrayList;
import java.util.List;
import symbreak.algebra.group.Permutation;

/** The symmetries that move each atom. */
final class Movers {
  private final List<List<Permutation>> byAtom = new ArrayList<>();

  Movers(int atoms, List<Permutation> symmetries) {
    for (int atom = 0; atom < atoms; atom++) {
      byAtom.add(new ArrayList<>());
    }
    for (Permutation symmetry : symmetries) {
      for (int i = 0; i < symmetry.supportSize(); i++) {
        of(symmetry.point(i)).add(symmetry);
      }
    }
  }

  List<Permutation> of(int literal) {
    return byAtom.get(literal >> 1);
  }

  static int[] image(Permutation symmetry, int[] clause) {
    int[] image = new int[clause.length];
    for (int i = 0; i < image.length; i++) {
      image[i] = symmetry.apply(clause[i]);
    }
    return image;
  }
}
