package symbreak.session.counting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Solvers;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.orbits.ClassSearch.Part;
import symbreak.testing.Programs;

/** Classes against brute force. Longer runs take {@code -Dcounting.seeds=N}. */
class CensusTest {
  private static final int SEEDS = Integer.getInteger("counting.seeds", 156);

  @Test
  void eachOrbitOfModelsIsFoundOnceWithItsSize() throws Exception {
    int merged = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      NearlySymmetric trial = new NearlySymmetric(seed);
      Request request =
          new Request(
              trial.script,
              0,
              String.join(" ", trial.over),
              seed % 11 != 0,
              seed % 5 == 1,
              seed % 7 == 2,
              null);
      String context = "seed " + seed + ": " + request;
      List<List<String>> models = trial.models();
      try (Solvers solvers = new Solvers(Backend.named(Programs.require("z3")), 0, "")) {
        Census census =
            new Census(request, "test", solvers, BreakingOptions.DEFAULT.budget(), null);
        SearchSpace space = census.space();
        Map<Set<Integer>, Long> unseen =
            models.stream()
                .collect(
                    Collectors.groupingBy(
                        model -> points(space, trial.over, model), Collectors.counting()));
        List<Census.Found> classes = classes(census, 1 + seed % 3 * 5);
        for (Census.Found found : classes) {
          List<String> model =
              trial.over.stream()
                  .map(name -> found.values().get(census.variableNames().indexOf(name)))
                  .toList();
          assertTrue(models.contains(model), context + model);
          Set<Set<Integer>> orbit = orbit(points(space, trial.over, model), space);
          assertTrue(unseen.keySet().containsAll(orbit), context + model);
          assertEquals(
              orbit.stream().mapToLong(unseen::remove).sum(),
              found.size().longValueExact(),
              context);
        }
        assertEquals(Map.of(), unseen, context);
        merged += classes.size() < models.size() ? 1 : 0;
      }
    }
    assertTrue(merged > SEEDS / 2, "symmetry has merged models only " + merged + " times");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      24 # 113  # 6    #       # (declare-datatypes ((E 0)) (((a)(b)(c))))(declare-fun m (E E) E)(assert (forall ((x E)(y E)(z E)) (= (m (m x y) z) (m x (m y z)))))
      1  # 8    # 48   #       # p cnf 3 0
      4  # 8    # 6    # signs # p cnf 3 0
      2  # 6    # 4    #       # p cnf 3 1|1 2 0
      2  # 3    # 2    #       # c ind 1 2 0|p cnf 3 2|1 3 0|2 -3 0
      2  # 12   # 12   #       # (declare-const a Int)(declare-const b Int)(declare-const c Int)(assert (and (<= 1 a 3) (<= 1 b 3) (<= 1 c 3) (distinct a b) (distinct b c)))
      9  # 12   # 2    # values # (declare-const a Int)(declare-const b Int)(declare-const c Int)(assert (and (<= 1 a 3) (<= 1 b 3) (<= 1 c 3) (distinct a b) (distinct b c)))
      3  # 5    # 2    #       # (declare-const x Int)(declare-const y Int)(assert (and (<= 0 x) (<= 0 y) (= (+ x y) 4)))
      1  # 1    # 1    #       # (push)(declare-const gone Bool)(pop)(declare-const p Bool)(assert p)
      0  # 0    # 1    #       # (declare-const p Bool)(assert (and p (not p)))
      """)
  void knownCounts(int classes, int models, int order, String fixed, String text) throws Exception {
    Request request =
        new Request(
            text.replace('|', '\n'),
            0,
            null,
            true,
            "signs".equals(fixed),
            "values".equals(fixed),
            null);
    try (Solvers solvers = new Solvers(Backend.EMBEDDED, 0, "")) {
      Census census = new Census(request, "test", solvers, BreakingOptions.DEFAULT.budget(), null);
      List<Census.Found> found = classes(census, 1);
      assertEquals(
          List.of(classes, models),
          List.of(found.size(), found.stream().mapToInt(one -> one.size().intValue()).sum()));
      assertTrue(
          models == 0 || census.groupOrder().intValue() == order, census.groupOrder().toString());
    }
  }

  private static List<Census.Found> classes(Census census, int parts) throws Exception {
    List<Census.Found> found = new ArrayList<>();
    Census.Walk walk = census.new Walk();
    for (Part part : census.parts(parts)) {
      for (walk.begin(part); walk.next(); ) {
        found.add(walk.found());
      }
    }
    return found;
  }

  private static Set<Integer> points(SearchSpace space, List<String> names, List<String> model) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> space.points().indexOf(List.of(names.get(i), model.get(i))))
        .filter(point -> point >= 0)
        .collect(Collectors.toSet());
  }

  private static Set<Set<Integer>> orbit(Set<Integer> start, SearchSpace space) {
    Set<Set<Integer>> orbit = new HashSet<>(Set.of(start));
    for (Deque<Set<Integer>> pending = new ArrayDeque<>(orbit); !pending.isEmpty(); ) {
      Set<Integer> set = pending.remove();
      space.generators().stream()
          .map(generator -> set.stream().map(generator::get).collect(Collectors.toSet()))
          .filter(orbit::add)
          .forEach(pending::add);
    }
    return orbit;
  }
}
