package symbreak.symmetry.detect;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;

/** Says why a formula has no symmetry that we can see, in words that tell its author what to do. */
final class Obstacles {
  private static final int MOST_NODES_FOR_TRIAL = 50_000;

  private final Formula formula;
  private final Nodes nodes;

  /** The first advice of each kind. */
  private final Map<Obstacle, String> advice = new EnumMap<>(Obstacle.class);

  /** The facts that order two variables. */
  private final IntSet orderings = new IntLinkedOpenHashSet();

  private enum Obstacle {
    VARIABLE_INDEX(
        "%s is not only read at literals, so its entries cannot change places; read it at literals, or use a constant for each entry"),
    PINNED(
        "%s is used in a recursive definition or an index and cannot move; pass it as an argument"),
    NO_DOMAIN(
        "%s is only compared for equality but has no small domain; bound it to at most 256 values"),
    ORDER(
        "the assertions order %s and another variable, and there would be symmetry without such orderings");

    private final String text;

    Obstacle(String text) {
      this.text = text;
    }
  }

  private Obstacles(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
  }

  /**
   * For a group with no generators.
   *
   * @param quantifier why one is left in the formula, if any is
   * @param hasSymmetry searches another formula
   */
  static String explain(
      Symmetries symmetries, Optional<String> quantifier, Predicate<Formula> hasSymmetry) {
    if (!symmetries.group().complete()) {
      return "the search for symmetry ran out of work before it found any; raise --budget";
    }
    Formula formula = symmetries.formula();
    Obstacles obstacles = new Obstacles(formula);
    Arrays.stream(formula.used()).forEach(obstacles::examine);
    // Most orderings are part of the problem, so they are blamed only after a trial without them.
    if (!obstacles.orderings.isEmpty()
        && formula.used().length <= MOST_NODES_FOR_TRIAL
        && hasSymmetry.test(formula.without(obstacles.orderings))) {
      obstacles.orderings.forEach(
          fact ->
              obstacles.note(
                  Obstacle.ORDER, obstacles.nodes.child(obstacles.nodes.child(fact, 0), 0)));
    }
    List<String> causes =
        Stream.concat(quantifier.stream(), obstacles.advice.values().stream()).toList();
    return "no symmetry found: "
        + (causes.isEmpty()
            ? "no two variables or values are constrained alike"
            : String.join(". Also, ", causes));
  }

  private void examine(int ref) {
    if (formula.isPinned(ref)) {
      note(Obstacle.PINNED, ref);
    } else if (isReadAtLiteral(ref)) {
      note(Obstacle.VARIABLE_INDEX, nodes.child(ref, 0));
    } else if (nodes.kind(ref) == Kind.AT_LEAST
        && formula.isDecided(ref)
        && isDifference(nodes.child(ref, 0))) {
      if (nodes.number(ref).signum() == 0 || nodes.number(ref).isOne()) {
        orderings.add(formula.isFact(ref) ? ref : Nodes.negate(ref));
      }
    } else if (nodes.isConstant(ref) && nodes.sort(ref).equals(Sort.INT) && isOnlyCompared(ref)) {
      note(Obstacle.NO_DOMAIN, ref);
    }
  }

  /** Had all its reads been like this one, the table would have been taken apart. */
  private boolean isReadAtLiteral(int ref) {
    boolean read = nodes.kind(ref) == Kind.APPLY || nodes.applies(ref, Op.SELECT);
    return read
        && nodes.childCount(ref) > 1
        && (nodes.isNumber(nodes.child(ref, 1)) || nodes.kind(nodes.child(ref, 1)) == Kind.LITERAL);
  }

  private boolean isDifference(int sum) {
    return nodes.kind(sum) == Kind.SUM
        && nodes.childCount(sum) == 2
        && Nodes.isNegative(nodes.child(sum, 1))
        && nodes.coefficient(sum, 0).equals(nodes.coefficient(sum, 1));
  }

  /** Whether it differs from other variables and is used in no other way, but for a bound. */
  private boolean isOnlyCompared(int variable) {
    int differences = 0;
    for (int i = 0; i < formula.parents().count(variable); i++) {
      int parent = formula.parents().get(variable, i);
      if (isDifference(parent)
          && formula.parents().count(parent) == 1
          && nodes.kind(formula.parents().get(parent, 0)) == Kind.EQUALS_NUMBER) {
        differences++;
      } else if (nodes.kind(parent) != Kind.EQUALS_NUMBER
          && !(nodes.kind(parent) == Kind.AT_LEAST && formula.isDecided(parent))) {
        return false;
      }
    }
    return differences > 1 && formula.valuesOf(variable).isEmpty();
  }

  private void note(Obstacle obstacle, int symbol) {
    if (nodes.kind(symbol) == Kind.SYMBOL && !advice.containsKey(obstacle)) {
      advice.put(
          obstacle,
          obstacle.text.formatted("'" + ScriptError.shown(nodes.symbol(symbol).name()) + "'"));
    }
  }
}
