package symbreak.symmetry.detect;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;

/** Says why a formula has no symmetry that we can see, in words that tell its author what to do. */
public final class Obstacles {
  private final Formula formula;
  private final Nodes nodes;

  /** The first advice of each kind. */
  private final Map<Obstacle, String> advice = new EnumMap<>(Obstacle.class);

  private enum Obstacle {
    QUANTIFIER(
        "a quantifier is not over a small range; guard its variables with numerals, as in (<= 0 i 9)"),
    VARIABLE_INDEX(
        "%s is not only read at literals, so its entries cannot change places; read it at literals, or use a constant for each entry"),
    PINNED(
        "%s is used in a recursive definition or an index and cannot move; pass it as an argument"),
    NO_DOMAIN(
        "%s is only compared for equality but has no small domain; bound it to at most 256 values"),
    HAND_ORDER(
        "the assertions order %s and another variable; if that is only to break a symmetry, leave it out");

    private final String text;

    Obstacle(String text) {
      this.text = text;
    }
  }

  private Obstacles(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
  }

  /** For a group with no generators. */
  public static String explain(Symmetries symmetries) {
    if (!symmetries.group().complete()) {
      return "the search for symmetry ran out of work before it found any; raise --budget";
    }
    Obstacles obstacles = new Obstacles(symmetries.formula());
    Arrays.stream(symmetries.formula().used()).forEach(obstacles::examine);
    return "no symmetry found: "
        + (obstacles.advice.isEmpty()
            ? "no two variables or values are constrained alike; if some assertions only serve to break a symmetry, leave them out"
            : String.join(". Also, ", obstacles.advice.values()));
  }

  private void examine(int ref) {
    Kind kind = nodes.kind(ref);
    if (kind == Kind.BINDING && (nodes.op(ref) == Op.FORALL || nodes.op(ref) == Op.EXISTS)) {
      advice.put(Obstacle.QUANTIFIER, Obstacle.QUANTIFIER.text);
    } else if (formula.isPinned(ref)) {
      note(Obstacle.PINNED, ref);
    } else if (isReadAtLiteral(ref)) {
      note(Obstacle.VARIABLE_INDEX, nodes.child(ref, 0));
    } else if (kind == Kind.AT_LEAST
        && formula.isDecided(ref)
        && isDifference(nodes.child(ref, 0))) {
      if (nodes.number(ref).signum() == 0 || nodes.number(ref).isOne()) {
        note(Obstacle.HAND_ORDER, nodes.child(nodes.child(ref, 0), 0));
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
    int bounds = 0;
    for (int i = 0; i < formula.parents().count(variable); i++) {
      int parent = formula.parents().get(variable, i);
      if (isDifference(parent)
          && formula.parents().count(parent) == 1
          && nodes.kind(formula.parents().get(parent, 0)) == Kind.EQUALS_NUMBER) {
        differences++;
      } else if (nodes.kind(parent) == Kind.AT_LEAST) {
        bounds++;
      } else if (nodes.kind(parent) != Kind.EQUALS_NUMBER) {
        return false;
      }
    }
    return differences > 1 && bounds < 2;
  }

  private void note(Obstacle obstacle, int symbol) {
    if (nodes.kind(symbol) == Kind.SYMBOL && !advice.containsKey(obstacle)) {
      advice.put(
          obstacle,
          obstacle.text.formatted("'" + ScriptError.shown(nodes.symbol(symbol).name()) + "'"));
    }
  }
}
