package symbreak.session.smt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An incremental script about four interchangeable numbers from 0 to 3, with objectives that keep
 * the symmetry or just miss it. Each formula has a twin in Java, which gives the optima.
 */
final class RandomOptimisation {
  private static final int SIZE = 4;

  private record Aim(String commands, ToIntFunction<int[]> value, boolean maximises) {}

  /** What one check must find: nothing, or these values in a model that passes the test. */
  record Expected(List<Integer> optima, Predicate<int[]> isOptimal) {}

  private final Random random;
  private final String sort;
  private final StringBuilder script = new StringBuilder();
  private final List<Expected> expected = new ArrayList<>();

  RandomOptimisation(long seed, boolean bitVectors) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    sort = List.of("Int", "Real", "(_ BitVec 8)").get((int) (seed % (bitVectors ? 3 : 2)));
    script.append("(set-option :produce-models true)\n(set-logic ALL)\n");
    for (int i = 0; i < SIZE; i++) {
      String x = "x" + i;
      script.append("(declare-const %s %s)".formatted(x, sort));
      script.append("(assert (or %s))\n".formatted(each(v -> "(= " + x + " " + number(v) + ")")));
    }
    for (int round = 0; round < 2; round++) {
      script.append("(push 1)\n");
      Predicate<int[]> feasible = constraint().and(constraint());
      List<Aim> aims = IntStream.range(0, 1 + random.nextInt(3)).mapToObj(this::aim).toList();
      aims.forEach(aim -> script.append(aim.commands()).append('\n'));
      expect(feasible, aims);
      script.append("(pop 1)\n");
    }
  }

  String script() {
    return script.toString();
  }

  List<Expected> expected() {
    return expected;
  }

  private void expect(Predicate<int[]> feasible, List<Aim> aims) {
    Comparator<int[]> order = (a, b) -> 0;
    for (Aim aim : aims) {
      order = order.thenComparingInt(x -> (aim.maximises() ? -1 : 1) * aim.value().applyAsInt(x));
    }
    Comparator<int[]> lexicographic = order;
    int[] best =
        IntStream.range(0, 1 << 2 * SIZE)
            .mapToObj(code -> IntStream.range(0, SIZE).map(i -> code >> 2 * i & 3).toArray())
            .filter(feasible)
            .min(order)
            .orElse(null);
    script.append("(check-sat)\n");
    if (best == null) {
      expected.add(new Expected(List.of(), x -> false));
    } else {
      script.append("(get-objectives)\n(get-value (x0 x1 x2 x3))\n");
      List<Integer> optima = aims.stream().map(aim -> aim.value().applyAsInt(best)).toList();
      expected.add(new Expected(optima, feasible.and(x -> lexicographic.compare(x, best) == 0)));
    }
  }

  private Predicate<int[]> constraint() {
    int k = 1 + random.nextInt(10);
    String sum = sum(each(i -> "x" + i));
    switch (random.nextInt(4)) {
      case 0 -> {
        script.append("(assert (distinct x0 x1 x2 x3))\n");
        return x -> Arrays.stream(x).distinct().count() == SIZE;
      }
      case 1 -> {
        script.append("(assert (= %s %s))\n".formatted(sum, number(k)));
        return x -> Arrays.stream(x).sum() == k;
      }
      case 2 -> {
        script.append("(assert (or %s))\n".formatted(each(i -> is(i, k % 4))));
        return x -> Arrays.stream(x).anyMatch(value -> value == k % 4);
      }
      default -> {
        script.append("(assert (not (= %s %s)))\n".formatted(sum, number(k)));
        return x -> Arrays.stream(x).sum() != k;
      }
    }
  }

  private Aim aim(int rank) {
    int[] weights = new int[SIZE];
    Arrays.fill(weights, 2);
    weights[random.nextInt(SIZE)] += random.nextInt(3) - 1;
    int wanted = random.nextInt(4);
    boolean maximises = random.nextBoolean();
    String verb = maximises ? "(maximize " : "(minimize ";
    String times = isBits() ? "(bvmul " : "(* ";
    return switch (random.nextInt(4)) {
      case 0 -> new Aim(verb + "x" + wanted + ")", x -> x[wanted], maximises);
      case 1 ->
          new Aim(
              each(
                  i ->
                      "(assert-soft %s :weight %s :id g%s)"
                          .formatted(is(i, wanted), weights[i], rank)),
              x -> IntStream.range(0, SIZE).map(i -> x[i] == wanted ? 0 : weights[i]).sum(),
              false);
      default ->
          new Aim(
              verb + sum(each(i -> times + number(weights[i]) + " x" + i + ")")) + ")",
              x -> IntStream.range(0, SIZE).map(i -> weights[i] * x[i]).sum(),
              maximises);
    };
  }

  private String is(int variable, int value) {
    return "(= x" + variable + " " + number(value) + ")";
  }

  private String sum(String terms) {
    return (isBits() ? "(bvadd " : "(+ ") + terms + ")";
  }

  private String number(int value) {
    return isBits() ? "(_ bv" + value + " 8)" : value + (sort.equals("Real") ? ".0" : "");
  }

  private boolean isBits() {
    return sort.startsWith("(");
  }

  private static String each(IntFunction<String> text) {
    return IntStream.range(0, SIZE).mapToObj(text).collect(Collectors.joining(" "));
  }
}
