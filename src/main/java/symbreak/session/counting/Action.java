package symbreak.session.counting;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import symbreak.algebra.Group;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Variable;
import symbreak.symmetry.detect.Renaming;
import symbreak.symmetry.orbits.ClassSearch;

/**
 * Works out the {@link SearchSpace}: the points of some variables, and how symmetries permute them.
 */
final class Action {
  /** A variable and one of its values. */
  private record Point(int variable, int value) {}

  private final List<Variable> variables;
  private final List<Renaming> generators;
  private final Set<Point> points = new LinkedHashSet<>();

  private Action(List<Variable> variables, List<Renaming> generators) {
    this.variables = variables;
    this.generators = generators;
    variables.forEach(
        variable ->
            variable.values().forEach(value -> points.add(new Point(variable.term(), value))));
  }

  /** The points follow the order of the variables. */
  static SearchSpace of(Source source, List<Variable> variables, Group<Renaming> group) {
    Action action = new Action(variables, group.generators());
    action.dropImpossible();
    action.dropImplied();
    if (action.points.size() > ClassSearch.MOST_POINTS) {
      throw new Declined(
          "the variables have more than "
              + ClassSearch.MOST_POINTS
              + " values in all; name fewer in --over");
    }
    Map<Point, Integer> numbers = new HashMap<>();
    action.points.forEach(point -> numbers.put(point, numbers.size()));
    return new SearchSpace(
        action.points.stream()
            .map(point -> List.of(source.name(point.variable), source.name(point.value)))
            .toList(),
        group.generators().stream()
            .map(
                generator ->
                    action.points.stream()
                        .map(point -> requireNonNull(numbers.get(image(generator, point))))
                        .toList())
            .distinct()
            .toList(),
        group.complete());
  }

  /** Exchanges of neighbours among the variables that have the same values. */
  static List<Renaming> exchanges(List<Variable> free) {
    List<Renaming> exchanges = new ArrayList<>();
    Map<IntList, Integer> last = new HashMap<>();
    for (Variable one : free) {
      Integer other = last.put(one.values(), one.term());
      if (other != null) {
        exchanges.add(
            new Renaming() {
              @Override
              public int variable(int variable) {
                return variable == one.term() ? other : variable == other ? one.term() : variable;
              }

              @Override
              public int value(int variable, int value) {
                return value;
              }
            });
      }
    }
    return exchanges;
  }

  /** A list of values may be too long. No model has a point whose image is on no list. */
  private void dropImpossible() {
    boolean dropped = true;
    while (dropped) {
      dropped =
          points.removeIf(
              point ->
                  !generators.stream()
                      .allMatch(generator -> points.contains(image(generator, point))));
    }
  }

  /** Of two values one is enough, unless they share an orbit. A smaller set is quicker to test. */
  private void dropImplied() {
    Set<Integer> pairs =
        variables.stream()
            .filter(variable -> variable.values().size() == 2)
            .map(Variable::term)
            .collect(Collectors.toSet());
    for (Variable variable : variables) {
      List<Point> own =
          variable
              .values()
              .intStream()
              .mapToObj(value -> new Point(variable.term(), value))
              .filter(points::contains)
              .toList();
      if (own.size() == 2 && variable.values().size() == 2) {
        Set<Point> orbit = orbitOf(own.get(1));
        if (!orbit.contains(own.get(0))
            && orbit.stream().allMatch(point -> pairs.contains(point.variable))) {
          points.removeAll(orbit);
        }
      }
    }
  }

  private Set<Point> orbitOf(Point start) {
    Set<Point> orbit = new HashSet<>(Set.of(start));
    for (Deque<Point> pending = new ArrayDeque<>(orbit); !pending.isEmpty(); ) {
      Declined.ifInterrupted();
      Point point = pending.remove();
      generators.stream()
          .map(generator -> image(generator, point))
          .filter(orbit::add)
          .forEach(pending::add);
    }
    return orbit;
  }

  private static Point image(Renaming generator, Point point) {
    return new Point(
        generator.variable(point.variable), generator.value(point.variable, point.value));
  }
}
