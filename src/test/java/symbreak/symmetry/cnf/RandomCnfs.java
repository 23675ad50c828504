package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import symbreak.format.dimacs.Cnf;

/** Small symmetric CNFs with few models, so that one clause too many makes them unsatisfiable. */
public final class RandomCnfs {
  private final Random random;
  private final List<int[]> clauses = new ArrayList<>();
  private int variables;

  private RandomCnfs(int seed) {
    random = new Random(31L * seed + 7);
  }

  public static Cnf make(int seed) {
    RandomCnfs maker = new RandomCnfs(seed);
    if (seed % 2 == 0) {
      maker.closedUnderAGroup();
    } else {
      maker.colouring();
    }
    maker.addNoise();
    return maker.shuffled();
  }

  /** Adds whole orbits of clauses, up to the first that leaves no model or the one before it. */
  private void closedUnderAGroup() {
    int rows = 2 + random.nextInt(3);
    int columns = 2 + random.nextInt(2);
    variables = rows * columns + random.nextInt(2);
    List<int[]> generators = new ArrayList<>();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      List<Integer> rowOf = permutation(rows, random.nextBoolean());
      List<Integer> columnOf = permutation(columns, random.nextBoolean());
      int negated = random.nextInt(3) == 0 ? random.nextInt(1 << columns) : 0;
      int[] images = IntStream.range(0, 2 * variables).toArray();
      for (int cell = 0; cell < rows * columns; cell++) {
        int image = rowOf.get(cell / columns) * columns + columnOf.get(cell % columns);
        images[2 * cell] = 2 * image + (negated >> cell % columns & 1);
        images[2 * cell + 1] = images[2 * cell] ^ 1;
      }
      generators.add(images);
    }
    for (int orbits = 1 + random.nextInt(12); orbits > 0; orbits--) {
      int before = clauses.size();
      addOrbit(random.ints(2 + random.nextInt(3), 0, 2 * variables).toArray(), generators);
      if (CnfModels.any(toCnf()).isEmpty() && random.nextInt(8) > 0) {
        clauses.subList(before, clauses.size()).clear();
      }
    }
  }

  private void addOrbit(int[] first, List<int[]> generators) {
    Set<IntList> seen = new HashSet<>();
    List<int[]> queue = new ArrayList<>(List.of(first));
    for (int next = 0; next < queue.size(); next++) {
      int[] clause = Arrays.stream(queue.get(next)).sorted().toArray();
      if (seen.add(IntList.of(clause))) {
        clauses.add(clause);
        generators.forEach(
            images -> queue.add(Arrays.stream(clause).map(l -> images[l]).toArray()));
      }
    }
  }

  /** Cliques that overlap, each with its at-most-one constraints in pairs or in a ladder. */
  private void colouring() {
    int vertices = 3 + random.nextInt(5);
    int colours = 2 + random.nextInt(3);
    variables = vertices * colours;
    boolean exactlyOne = random.nextBoolean();
    for (int vertex = 0; vertex < vertices; vertex++) {
      int first = vertex * colours;
      int[] choice = IntStream.range(first, first + colours).map(v -> 2 * v).toArray();
      clauses.add(choice);
      if (exactlyOne) {
        atMostOne(choice, false);
      }
    }
    boolean ladders = random.nextBoolean();
    for (int cliques = 1 + random.nextInt(5); cliques > 0; cliques--) {
      int size = Math.min(vertices, 2 + random.nextInt(colours));
      List<Integer> members = new ArrayList<>(permutation(vertices, true).subList(0, size));
      boolean alike = random.nextBoolean();
      for (int colour = 0; colour < colours; colour++) {
        int offset = colour;
        atMostOne(members.stream().mapToInt(v -> 2 * (v * colours + offset)).toArray(), ladders);
        Collections.rotate(members, alike ? 0 : 1);
      }
    }
  }

  private void atMostOne(int[] literals, boolean ladder) {
    for (int i = 1; i < literals.length; i++) {
      if (ladder) {
        int earlier = 2 * variables++;
        clauses.add(new int[] {literals[i - 1] ^ 1, earlier});
        clauses.add(new int[] {literals[i] ^ 1, earlier ^ 1});
        if (i > 1) {
          clauses.add(new int[] {earlier - 1, earlier});
        }
      }
      for (int j = 0; j < i && !ladder; j++) {
        clauses.add(new int[] {literals[i] ^ 1, literals[j] ^ 1});
      }
    }
  }

  /** Near misses of symmetry, units, repeats and tautologies. */
  private void addNoise() {
    while (random.nextInt(3) == 0) {
      clauses.add(random.ints(1 + random.nextInt(3), 0, 2 * variables).toArray());
      clauses.add(clauses.get(random.nextInt(clauses.size())));
    }
  }

  private Cnf shuffled() {
    List<Integer> names = permutation(variables, true);
    int[] signs = random.ints(variables, 0, 2).toArray();
    clauses.replaceAll(
        c ->
            Arrays.stream(c).map(l -> 2 * names.get(l >> 1) + ((l ^ signs[l >> 1]) & 1)).toArray());
    Collections.shuffle(clauses, random);
    return toCnf();
  }

  private List<Integer> permutation(int size, boolean shuffle) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    if (shuffle) {
      Collections.shuffle(order, random);
    }
    return order;
  }

  private Cnf toCnf() {
    IntList dimacs = new IntArrayList();
    clauses.forEach(clause -> Points.appendClause(dimacs, clause));
    return new Cnf(variables, dimacs, List.of());
  }
}
