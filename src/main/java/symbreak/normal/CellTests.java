package symbreak.normal;

import static java.util.Objects.requireNonNull;
import static symbreak.normal.Nodes.isNegative;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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

  private final Formula formula;
  private final Nodes nodes;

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

  /**
   * The numbers that a cell may take by its bounds, its unit equalities and disequalities, and the
   * clauses that list its values; null if they are too many.
   */
  @Nullable SortedSet<Rational> domain(int cell) {
    Interval range = new Interval();
    int width = nodes.sort(cell).width();
    if (width > 0) {
      range.raiseLow(Rational.ZERO, false);
      range.lowerHigh(Rational.of(BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE)), false);
    }
    SortedSet<Rational> listed = enumeration(nodes.sort(cell));
    SortedSet<Rational> excluded = new TreeSet<>();
    Parents parents = formula.parents();
    for (int i = 0; i < parents.count(cell); i++) {
      int atom = parents.get(cell, i);
      Equality equality = equality(atom);
      if (isBound(atom)) {
        narrow(range, cell, atom);
      } else if (equality != null && equality.other() == NONE) {
        if (formula.isFact(atom)) {
          range.raiseLow(equality.number(), false);
          range.lowerHigh(equality.number(), false);
        }
        if (formula.isFact(Nodes.negate(atom))) {
          excluded.add(equality.number());
        }
        listed = intersectListings(listed, cell, atom);
      }
    }
    SortedSet<Rational> domain = listed == null ? enumerate(range) : listed;
    if (domain != null) {
      domain.removeIf(number -> !range.contains(number) || excluded.contains(number));
    }
    return domain;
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

  private @Nullable SortedSet<Rational> intersectListings(
      @Nullable SortedSet<Rational> soFar, int cell, int atom) {
    SortedSet<Rational> common = soFar;
    for (int i = 0; i < formula.parents().count(atom); i++) {
      int clause = formula.parents().get(atom, i);
      if (nodes.child(clause, 0) == atom && listedCell(clause) == cell) {
        SortedSet<Rational> listed = new TreeSet<>();
        for (int j = 0; j < nodes.childCount(clause); j++) {
          listed.add(requireNonNull(equality(nodes.child(clause, j))).number());
        }
        if (common != null) {
          listed.retainAll(common);
        }
        common = listed;
      }
    }
    return common;
  }

  private void narrow(Interval range, int cell, int atom) {
    boolean integer = nodes.kind(atom) == Kind.AT_LEAST;
    boolean fromBelow = integer || nodes.child(atom, 1) == cell;
    Rational bound = nodes.number(integer ? atom : nodes.child(atom, fromBelow ? 0 : 1));
    if (formula.isFact(atom)) {
      narrow(range, bound, fromBelow);
    }
    if (formula.isFact(Nodes.negate(atom))) {
      narrow(range, bound.plus(Rational.of(fromBelow ? -1 : 1)), !fromBelow);
    }
  }

  private static void narrow(Interval range, Rational bound, boolean fromBelow) {
    if (fromBelow) {
      range.raiseLow(bound, false);
    } else {
      range.lowerHigh(bound, false);
    }
  }

  private IntList constructors(Sort sort) {
    return nodes.terms().namespace().constructors(sort);
  }

  private @Nullable SortedSet<Rational> enumeration(Sort sort) {
    IntList constructors = constructors(sort);
    return constructors.isEmpty() || constructors.size() > MAX_DOMAIN
        ? null
        : constructors
            .intStream()
            .mapToObj(Rational::of)
            .collect(Collectors.toCollection(TreeSet::new));
  }

  private static @Nullable SortedSet<Rational> enumerate(Interval range) {
    Rational width = range.width();
    Rational low = range.low();
    if (low == null || width == null || width.compareTo(Rational.of(MAX_DOMAIN)) >= 0) {
      return null;
    }
    SortedSet<Rational> numbers = new TreeSet<>();
    for (Rational number = low; range.contains(number); number = number.plus(Rational.ONE)) {
      numbers.add(number);
    }
    return numbers;
  }
}
