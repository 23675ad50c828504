package symbreak.symmetry.breaking;

import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.negate;
import static symbreak.normal.Nodes.positive;
import static symbreak.normal.Nodes.signedLike;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;
import symbreak.normal.Sources;
import symbreak.normal.Translation;

/**
 * Writes chains as nested formulas over the user's own terms, in linear size and with no helper
 * symbols. A chain stops before a comparison that the declared logic cannot express.
 */
public final class TermEncoder {
  private final Nodes nodes;
  private final Sources sources;
  private final Terms terms;
  private final Formula formula;
  private final Vocabulary vocabulary;
  private final int origin;

  public TermEncoder(Formula formula, String logic) {
    this.formula = formula;
    nodes = formula.nodes();
    sources = formula.sources();
    terms = nodes.terms();
    origin = formula.origin();
    vocabulary = Vocabulary.of(logic);
  }

  IntList encode(List<Chain> chains) {
    IntSet formulas = new IntLinkedOpenHashSet();
    for (Chain whole : chains) {
      int length = (int) whole.positions().stream().takeWhile(this::isExpressible).count();
      if (length > 0) {
        encode(whole.prefix(length), formulas);
      }
    }
    return new IntArrayList(formulas);
  }

  /** Says that the two sides of each position are equal. */
  IntList equate(List<Chain.Position> positions) {
    IntSet formulas = new IntLinkedOpenHashSet();
    positions.stream().filter(this::isExpressible).forEach(p -> formulas.add(equate(p)));
    return new IntArrayList(formulas);
  }

  /** That the sides are equal. */
  public int equate(Chain.Position position) {
    int left = position.left();
    int right = position.right();
    return isNumber(left)
        ? relate(Op.EQUAL, left, right)
        : terms.bool(Op.EQUAL, literal(left), literal(right));
  }

  /** The first comparison is a formula of its own, so that chains with one head share it. */
  private void encode(Chain chain, IntSet formulas) {
    List<Chain.Position> positions = chain.positions();
    int[] conjuncts = {compare(positions.get(positions.size() - 1), chain.strict())};
    for (int i = positions.size() - 2; i >= 0; i--) {
      Chain.Position position = positions.get(i);
      int rest = and(conjuncts);
      conjuncts =
          isNumber(position.left())
              ? new int[] {compare(position, false), or(differ(position), rest)}
              : new int[] {
                compare(position, false),
                or(literal(negate(position.left())), rest),
                or(literal(position.right()), rest)
              };
    }
    formulas.add(conjuncts[0]);
    if (conjuncts.length > 1) {
      formulas.add(and(Arrays.copyOfRange(conjuncts, 1, conjuncts.length)));
    }
  }

  /** Whether the declared logic can compare the sides. */
  public boolean isExpressible(Chain.Position position) {
    Sort sort = nodes.sort(position.left());
    if (sort.isNumeric()) {
      boolean sameSign = isNegative(position.left()) == isNegative(position.right());
      boolean difference = sameSign && !nodes.isNumber(position.right());
      return difference ? vocabulary.arithmetic() : vocabulary.signs();
    }
    return sort.width() == 0 || vocabulary.bitVectors();
  }

  /** That the left side is at most the right, or for numbers, if strict, less. */
  public int compare(Chain.Position position, boolean strict) {
    int left = position.left();
    int right = position.right();
    assert isExpressible(position);
    Sort sort = nodes.sort(left);
    if (!isNumber(left)) {
      assert !strict;
      return position.isFlip() ? literal(right) : or(literal(negate(left)), literal(right));
    }
    if (!sort.isOrdered()) {
      return compareNames(left, right, strict);
    }
    if (sort.width() > 0) {
      return terms.bool(strict ? Op.BV_ULT : Op.BV_ULE, number(left, sort), number(right, sort));
    }
    int limit = position.isFlip() ? Nodes.ZERO : right;
    Op op = isNegative(left) ? (strict ? Op.GREATER : Op.AT_LEAST) : strict ? Op.LESS : Op.AT_MOST;
    return relate(op, positive(left), signedLike(left, limit));
  }

  /** That the sides differ, given that the left is at most the right. */
  private int differ(Chain.Position position) {
    return nodes.sort(position.left()).isOrdered()
        ? compare(position, true)
        : terms.bool(Op.NOT, equate(position));
  }

  /**
   * Names have no order in SMT-LIB, so this goes through the values of the cell, least first: the
   * cell is reached no later than the right side, which is a value or a cell with the same
   * numerals.
   */
  private int compareNames(int cell, int right, boolean strict) {
    IntList values = formula.domains().valuesOf(cell);
    int order = terms.bool(strict ? Op.FALSE : Op.TRUE);
    IntList excluded = new IntArrayList();
    for (int i = values.size() - 1; i >= 0 && values.getInt(i) != right; i--) {
      int reached = relate(Op.EQUAL, cell, values.getInt(i));
      if (nodes.kind(right) == Kind.VALUE) {
        excluded.add(terms.bool(Op.NOT, reached));
      } else if (i < values.size() - 1) {
        int open = terms.bool(Op.NOT, relate(Op.EQUAL, right, values.getInt(i)));
        order =
            strict
                ? terms.bool(Op.AND, open, or(reached, order))
                : or(reached, terms.bool(Op.AND, open, order));
      }
    }
    return excluded.isEmpty() ? order : and(excluded.toIntArray());
  }

  private int relate(Op op, int variable, int other) {
    if (nodes.isVariable(other) && !isNegative(other)) {
      // An origin would cancel.
      return terms.bool(op, sources.term(variable), sources.term(other));
    }
    Sort sort = nodes.sort(variable);
    return terms.bool(op, number(variable, sort), number(other, sort));
  }

  /** Names count too, by their numerals. */
  public boolean isNumber(int ref) {
    return !nodes.sort(ref).isBool() && !nodes.sort(ref).equals(Sort.UNKNOWN);
  }

  int number(int ref, Sort sort) {
    if (nodes.kind(ref) == Kind.VALUE && !sort.isOrdered()) {
      return nodes.number(ref).numerator().intValue();
    }
    if (nodes.kind(ref) == Kind.VALUE || nodes.isNumber(ref)) {
      return terms.number(isNegative(ref) ? nodes.number(ref).negate() : nodes.number(ref), sort);
    }
    int term = sources.term(positive(ref));
    if (origin != Formula.NO_ORIGIN && Translation.isShifted(nodes, ref)) {
      term = terms.make(Op.SUBTRACT, sort, term, sources.term(origin));
    }
    return isNegative(ref) ? terms.make(Op.SUBTRACT, sort, term) : term;
  }

  /** An atom that tests a cell for a value need not occur in the formula, so it is written anew. */
  public int literal(int ref) {
    if (ref == Nodes.FALSE) {
      return terms.bool(Op.FALSE);
    }
    if (sources.has(ref) || nodes.kind(ref) != Kind.EQUAL || !isNumber(nodes.child(ref, 0))) {
      return sources.term(ref);
    }
    int cell = nodes.child(ref, 0);
    Sort sort = nodes.sort(cell);
    int atom = terms.bool(Op.EQUAL, number(cell, sort), number(nodes.child(ref, 1), sort));
    return isNegative(ref) ? terms.bool(Op.NOT, atom) : atom;
  }

  private int and(int[] conjuncts) {
    return conjuncts.length == 1 ? conjuncts[0] : terms.bool(Op.AND, conjuncts);
  }

  private int or(int first, int second) {
    return terms.bool(Op.OR, first, second);
  }
}
