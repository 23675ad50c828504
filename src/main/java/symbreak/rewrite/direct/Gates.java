package symbreak.rewrite.direct;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.model.Value;

/**
 * Writes clauses. A <em>choice</em> maps each value that a term can have to the literal that says
 * so, and exactly one of those is true once the variables have values.
 */
final class Gates {
  static final int TRUE = 1;

  /** Up to this many literals exclude each other in pairs, which propagates quickest. */
  private static final int PAIRWISE = 16;

  private final IntArrayList literals = IntArrayList.of(TRUE, 0);
  private int variables = TRUE;

  Cnf cnf() {
    return new Cnf(variables, literals, List.of());
  }

  int size() {
    return literals.size();
  }

  void clause(int... disjuncts) {
    if (Arrays.stream(disjuncts).noneMatch(literal -> literal == TRUE)) {
      Arrays.stream(disjuncts).filter(literal -> literal != -TRUE).forEach(literals::add);
      literals.add(0);
    }
  }

  /** The clause that some literal of the first list is false, or one of the second is true. */
  void implies(int[] premises, int... conclusions) {
    clause(
        IntStream.concat(
                Arrays.stream(premises).map(premise -> -premise), Arrays.stream(conclusions))
            .toArray());
  }

  static Map<Value, Integer> truth(int literal) {
    Map<Value, Integer> choice = new LinkedHashMap<>();
    choice.put(Value.TRUE, literal);
    choice.put(Value.FALSE, -literal);
    return choice;
  }

  static int holds(Map<Value, Integer> choice) {
    return choice.getOrDefault(Value.TRUE, -TRUE);
  }

  /** New literals, which nothing constrains yet. Two values share one variable. */
  Map<Value, Integer> choice(Collection<Value> values) {
    Map<Value, Integer> choice = new LinkedHashMap<>();
    for (Value value : values) {
      choice.put(
          value,
          values.size() == 1
              ? TRUE
              : values.size() == 2 && !choice.isEmpty() ? -variables : ++variables);
    }
    return choice;
  }

  Map<Value, Integer> variable(List<Value> values) {
    Map<Value, Integer> choice = choice(values);
    int[] each = choice.values().stream().mapToInt(Integer::intValue).toArray();
    clause(each);
    int anyEarlier = -TRUE;
    for (int i = 0; i < each.length; i++) {
      for (int j = 0; j < i && each.length <= PAIRWISE; j++) {
        clause(-each[i], -each[j]);
      }
      if (each.length > PAIRWISE) {
        clause(-each[i], -anyEarlier);
        anyEarlier = or(anyEarlier, each[i]);
      }
    }
    return choice;
  }

  int or(int... disjuncts) {
    int any = ++variables;
    implies(new int[] {any}, disjuncts);
    Arrays.stream(disjuncts).forEach(disjunct -> clause(-disjunct, any));
    return any;
  }

  int equal(Map<Value, Integer> left, Map<Value, Integer> right) {
    if (left.size() == 1 || right.size() == 1) {
      return (left.size() == 1 ? right : left)
          .getOrDefault((left.size() == 1 ? left : right).keySet().iterator().next(), -TRUE);
    }
    int same = ++variables;
    equalIf(new int[] {same}, left, right);
    left.forEach((value, literal) -> clause(-literal, -right.getOrDefault(value, -TRUE), same));
    return same;
  }

  /** Where all conditions hold, the two have the same value. */
  void equalIf(int[] conditions, Map<Value, Integer> left, Map<Value, Integer> right) {
    left.forEach(
        (value, literal) -> implies(conditions, -literal, right.getOrDefault(value, -TRUE)));
    right.forEach(
        (value, literal) -> implies(conditions, -literal, left.getOrDefault(value, -TRUE)));
  }

  /** A function of two choices, with clauses that remove each value which has no support. */
  Map<Value, Integer> table(
      Map<Value, Integer> left, Map<Value, Integer> right, BinaryOperator<Value> function) {
    Map<Value, Map<Value, IntList>> rows = new LinkedHashMap<>();
    Map<Value, IntSet> supports = new LinkedHashMap<>();
    left.forEach(
        (a, first) ->
            right.forEach(
                (b, second) -> {
                  Value value = function.apply(a, b);
                  rows.computeIfAbsent(a, unused -> new LinkedHashMap<>())
                      .computeIfAbsent(value, unused -> new IntArrayList())
                      .add((int) second);
                  supports
                      .computeIfAbsent(value, unused -> new IntLinkedOpenHashSet())
                      .add((int) first);
                }));
    Map<Value, Integer> result = choice(supports.keySet());
    rows.forEach(
        (a, row) -> {
          int first = requireNonNull(left.get(a));
          implies(new int[] {first}, row.keySet().stream().mapToInt(result::get).toArray());
          row.forEach(
              (value, seconds) -> {
                int outcome = requireNonNull(result.get(value));
                seconds.forEach(second -> clause(-first, -second, outcome));
                implies(new int[] {first, outcome}, seconds.toIntArray());
              });
        });
    supports.forEach(
        (value, firsts) ->
            implies(new int[] {requireNonNull(result.get(value))}, firsts.toIntArray()));
    return result;
  }
}
