package symbreak.symmetry.breaking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import symbreak.algebra.UnionFind;
import symbreak.algebra.group.Permutation;
import symbreak.format.smtlib.Script;
import symbreak.logic.model.Model;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.symmetry.detect.Symmetries;
import symbreak.symmetry.orbits.Cube;
import symbreak.symmetry.orbits.Splitter;

/**
 * The soundness of cubes, by brute force on the formulas of {@link OrbitTest}: every orbit of
 * models meets a cube, and a cube's own predicates and parts keep a model.
 */
class CubeOrbitTest {
  private static final int SEEDS = Integer.getInteger("orbit.seeds", 60);
  private static final BreakingOptions OPTIONS = Splitter.options(BreakingOptions.DEFAULT, true);

  @Test
  void everyOrbitOfModelsMeetsACube() {
    int pruning = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String text = new SymmetricFormula(seed).text();
      String context = "seed " + seed + "\n" + text;
      Query query = query(text, seed % 3 == 0);
      Splitter splitter = new Splitter(Cube.whole(query), OPTIONS);
      List<Cube> cubes =
          seed % 2 == 0 ? splitter.parts(2 + seed % 13) : onRandomPrefix(splitter, query, seed);
      Oracle oracle = new Oracle(query, splitter);
      assertEquals(0, oracle.orbitsMissedBy(cubes), context);
      pruning += oracle.models.stream().allMatch(model -> oracle.meets(model, cubes)) ? 0 : 1;
      if (!cubes.isEmpty()) {
        Cube cube = cubes.get(seed % cubes.size());
        Splitter inner = new Splitter(cube, OPTIONS);
        boolean satisfiable = oracle.hasModel(cube);
        assertEquals(satisfiable, oracle.hasModel(inner.broken()), context);
        assertEquals(satisfiable, inner.parts(4).stream().anyMatch(oracle::hasModel), context);
      }
    }
    assertTrue(pruning > SEEDS / 10, "symmetry left out a model on " + pruning + " seeds");
  }

  @Test
  void thePropertyFailsWithoutOneOfTheCubes() {
    assertTrue(
        IntStream.range(0, 20)
            .anyMatch(
                seed -> {
                  Query query = query(new SymmetricFormula(seed).text(), false);
                  Splitter splitter = new Splitter(Cube.whole(query), OPTIONS);
                  List<Cube> cubes = splitter.parts(4);
                  return new Oracle(query, splitter).orbitsMissedBy(cubes.stream().skip(1).toList())
                      > 0;
                }));
  }

  /** The last assertion spoils the symmetry a little. */
  private static Query query(String text, boolean nearMiss) {
    Query read = Script.of(text).query();
    IntList assertions =
        read.assertions().subList(0, read.assertions().size() - (nearMiss ? 0 : 1));
    return new Query(read.terms(), assertions, read.pinned(), read.logic());
  }

  /** Hardly ever one that the group keeps. */
  private static List<Cube> onRandomPrefix(Splitter splitter, Query query, int seed) {
    IntList unknowns = new IntArrayList(Model.unknowns(query.terms(), query.assertions()));
    Collections.shuffle(unknowns, new Random(seed));
    List<Cube> cubes = new ArrayList<>();
    try {
      splitter
          .split(unknowns.subList(0, Math.min(unknowns.size(), 2 + seed % 5)))
          .forEachRemaining(cubes::add);
      return cubes;
    } catch (Declined notFinite) {
      return splitter.parts(30);
    }
  }

  private static final class Oracle {
    private final Symmetries found;
    private final Models evaluator;
    private final List<long[]> models;

    Oracle(Query query, Splitter splitter) {
      found = splitter.analysis().structure().symmetries();
      Query copy =
          new Query(
              found.formula().nodes().terms(), query.assertions(), query.pinned(), query.logic());
      evaluator = new Models(copy);
      models = evaluator.of(copy);
    }

    boolean meets(long[] model, List<Cube> cubes) {
      return cubes.stream().anyMatch(cube -> evaluator.satisfies(model, cube.literals()));
    }

    boolean hasModel(Cube cube) {
      Models own = new Models(cube.query());
      return models.stream().anyMatch(model -> own.satisfies(model, cube.literals()));
    }

    long orbitsMissedBy(List<Cube> cubes) {
      Map<LongList, Integer> numbers = new HashMap<>();
      models.forEach(model -> numbers.put(LongList.of(model), numbers.size()));
      UnionFind orbits = new UnionFind(models.size());
      for (Permutation symmetry : found.group().generators()) {
        ModelAction action = new ModelAction(evaluator, found.formula(), symmetry);
        for (int m = 0; m < models.size(); m++) {
          orbits.unite(m, numbers.get(LongList.of(action.apply(models.get(m)))));
        }
      }
      Set<Integer> met = new HashSet<>();
      for (int m = 0; m < models.size(); m++) {
        if (!met.contains(orbits.find(m)) && meets(models.get(m), cubes)) {
          met.add(orbits.find(m));
        }
      }
      return IntStream.range(0, models.size()).map(orbits::find).distinct().count() - met.size();
    }
  }
}
