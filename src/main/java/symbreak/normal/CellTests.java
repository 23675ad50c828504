package symbreak.normal;

import static java.util.Objects.requireNonNull;
import static symbreak.normal.Nodes.isNegative;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/**
 * Reads the atoms that test a <em>cell</em>: a constant or application of a sort whose values have
 * literals: Int, bit-vectors, enumerations and strings.
 */
final class CellTests {
  static final int NONE = -1;

  /** Larger domains are left as numbers: their values are rarely a symmetry worth having. */
  private static final int MAX_DOMAIN = 256;

  /** The largest value of a wider bit-vector is not worked out. */
  private static final int MAX_WIDTH = 1024;

  private final Formula formula;
  private final Nodes nodes;
  private @Nullable Bounds bounds;

  /**
   * The atom {@code cell = other}, where {@code other} is a cell, or else {@code cell = number}.
   */
  record Equality(int cell, int other, Rational number) {}

  CellTests(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
  }

  boolean isCell(int ref) {
    Sort sort = nodes.sort(ref);
    return !isNegative(ref)
        && nodes.isVariable(ref)
        && (sort.equals(Sort.INT) || sort.width() > 0 || hasNames(sort));
  }

  /** Whether the literals of a sort are mere names. */
  boolean hasNames(Sort sort) {
    return sort.equals(Sort.STRING) || !constructors(sort).isEmpty();
  }

  @Nullable Equality equality(int atom) {
    if (nodes.kind(atom) == Kind.EQUALS_NUMBER) {
      int left = nodes.child(atom, 0);
      if (isCell(left)) {
        return new Equality(left, NONE, nodes.number(atom));
      }
      return nodes.number(atom).signum() == 0 && isDifferenceOfCells(left)
          ? new Equality(nodes.child(left, 0), Nodes.positive(nodes.child(left, 1)), Rational.ZERO)
          : null;
    }
    if (nodes.kind(atom) != Kind.EQUAL) {
      return null;
    }
    int side = isCell(nodes.child(atom, 0)) ? 0 : 1;
    int cell = nodes.child(atom, side);
    int other = nodes.child(atom, 1 - side);
    if (!isCell(cell) || !nodes.sort(cell).equals(nodes.sort(other))) {
      return null;
    }
    if (nodes.kind(other) == Kind.LITERAL) {
      return new Equality(cell, NONE, nodes.number(other));
    }
    return isCell(other) ? new Equality(cell, other, Rational.ZERO) : null;
  }

  boolean isDifferenceOfCells(int sum) {
    return nodes.kind(sum) == Kind.SUM
        && nodes.childCount(sum) == 2
        && nodes.number(sum).signum() == 0
        && nodes.coefficient(sum, 0).isOne()
        && nodes.coefficient(sum, 1).isOne()
        && isCell(nodes.child(sum, 0))
        && isCell(Nodes.negate(nodes.child(sum, 1)));
  }

  /** Whether the atom compares a cell with a number by order, and occurs only as a fact. */
  boolean isBound(int atom) {
    if (!formula.isDecided(atom) || formula.parents().count(atom) > 0) {
      return false;
    }
    if (nodes.kind(atom) == Kind.AT_LEAST) {
      return isCell(nodes.child(atom, 0));
    }
    return nodes.applies(atom, Op.BV_ULE)
        && (nodes.kind(nodes.child(atom, 0)) == Kind.LITERAL
            || nodes.kind(nodes.child(atom, 1)) == Kind.LITERAL);
  }

  /** About the size of the cell's {@link #domain}, and no less; 0 if that is too large. */
  int domainSize(int cell) {
    IntList constructors = constructors(nodes.sort(cell));
    int size = bounds(cell).mostValues(cell);
    size = constructors.isEmpty() ? size : Math.min(size, constructors.size());
    return size > MAX_DOMAIN ? 0 : size;
  }

  /**
   * The numbers that a cell may take by its sort, its bounds, its unit equalities and
   * disequalities, and the clauses that list its values. Ascending; none if they are too many.
   */
  List<Rational> domain(int cell) {
    if (domainSize(cell) == 0) {
      return List.of();
    }
    IntList constructors = constructors(nodes.sort(cell));
    if (!constructors.isEmpty() && constructors.size() <= MAX_DOMAIN) {
      bounds(cell).list(cell, constructors.intStream().mapToObj(Rational::of).toList());
    }
    return bounds(cell).values(cell);
  }

  /** The cell of a fact {@code cell = k1 or ... or cell = kn}, or NONE for any other node. */
  int listedCell(int clause) {
    if (!formula.isFact(clause) || !formula.isClause(clause)) {
      return NONE;
    }
    int cell = NONE;
    for (int i = 0; i < nodes.childCount(clause); i++) {
      int literal = nodes.child(clause, i);
      Equality equality = isNegative(literal) ? null : equality(literal);
      if (equality == null || equality.other() != NONE || (i > 0 && equality.cell() != cell)) {
        return NONE;
      }
      cell = equality.cell();
    }
    return cell;
  }

  /** Those of the facts, and of this cell's width. Every numeral is an integer. */
  private Bounds bounds(int cell) {
    if (bounds == null) {
      bounds = new Bounds(ref -> true);
      for (int fact : formula.facts()) {
        read(fact, bounds);
      }
    }
    int width = nodes.sort(cell).width();
    if (width > 0) {
      bounds.compare(cell, Op.AT_LEAST, true, Rational.ZERO);
    }
    if (width > 0 && width <= MAX_WIDTH) {
      bounds.compare(cell, Op.LESS, true, Rational.of(BigInteger.ONE.shiftLeft(width)));
    }
    return bounds;
  }

  private void read(int fact, Bounds into) {
    int atom = Nodes.positive(fact);
    Equality equality = equality(atom);
    if (isBound(atom)) {
      boolean integer = nodes.kind(atom) == Kind.AT_LEAST;
      int side = integer || nodes.kind(nodes.child(atom, 1)) == Kind.LITERAL ? 0 : 1;
      Rational bound = nodes.number(integer ? atom : nodes.child(atom, 1 - side));
      Op op = integer || side == 1 ? Op.AT_LEAST : Op.AT_MOST;
      into.compare(nodes.child(atom, side), op, fact == atom, bound);
    } else if (equality != null && equality.other() == NONE) {
      into.compare(equality.cell(), Op.EQUAL, fact == atom, equality.number());
    } else if (listedCell(fact) != NONE) {
      into.list(
          listedCell(fact),
          IntStream.range(0, nodes.childCount(fact))
              .mapToObj(i -> requireNonNull(equality(nodes.child(fact, i))).number())
              .toList());
    }
  }

  private IntList constructors(Sort sort) {
    return nodes.terms().namespace().constructors(sort);
  }
}
