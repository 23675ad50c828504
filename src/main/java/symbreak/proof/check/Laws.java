package symbreak.proof.check;

import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Gives many equal terms one spelling, so that most claims need no solver. Each law keeps the value
 * of a term in every model, and an operator without one stays as it is. The connectives that are
 * left are {@code not}, {@code and}, {@code xor} and {@code ite}; a comparison of numbers becomes
 * {@code =}, {@code >=} or {@code >} between a polynomial and a number.
 */
final class Laws {
  private static final int MOST_DISTINCT = 400;

  final Terms terms;
  final Polynomials polynomials;
  final Renamings renamings;
  private final Map<Op, Mapping.Rule> laws = new EnumMap<>(Op.class);
  private final Mapping normal;

  Laws(Terms terms) {
    this.terms = terms;
    polynomials = new Polynomials(terms);
    renamings = new Renamings(terms);
    normal = new Mapping(terms, this::apply);
    law((term, parts) -> not(parts[0]), Op.NOT);
    law((term, parts) -> and(parts), Op.AND);
    law((term, parts) -> or(parts), Op.OR);
    law(this::implies, Op.IMPLIES);
    law((term, parts) -> xor(parts), Op.XOR);
    law(this::ite, Op.ITE);
    law(this::chain, Op.EQUAL, Op.AT_MOST, Op.LESS, Op.AT_LEAST, Op.GREATER);
    law(this::distinct, Op.DISTINCT);
    law(this::count, Op.PB_AT_MOST, Op.PB_AT_LEAST, Op.PB_EQUAL);
    law(
        (term, parts) -> number(terms.withArguments(term, parts), terms.sort(term)),
        Op.ADD,
        Op.SUBTRACT,
        Op.MULTIPLY,
        Op.TO_REAL,
        Op.POWER);
    law(this::quotient, Op.DIVIDE, Op.DIV);
    law((term, parts) -> abs(parts[0]), Op.ABS);
    law(this::sorted, Op.BV_ADD, Op.BV_MUL, Op.BV_AND, Op.BV_OR, Op.BV_XOR);
    law((term, parts) -> atMost(parts[0], parts[1]), Op.BV_ULE);
    law((term, parts) -> atMost(parts[1], parts[0]), Op.BV_UGE);
    law((term, parts) -> not(atMost(parts[1], parts[0])), Op.BV_ULT);
    law((term, parts) -> not(atMost(parts[0], parts[1])), Op.BV_UGT);
    law((term, parts) -> renamings.rebuild(parts), Op.SEALED);
  }

  private void law(Mapping.Rule rule, Op... operators) {
    Arrays.stream(operators).forEach(op -> laws.put(op, rule));
  }

  /** The spelling of any term. All other methods take terms that have it. */
  int normal(int term) {
    return normal.applyAsInt(term);
  }

  /** The head of a term on these arguments. */
  int apply(int term, int[] parts) {
    return laws.getOrDefault(terms.op(term), terms::withArguments).build(term, parts);
  }

  int truth(boolean value) {
    return terms.bool(value ? Op.TRUE : Op.FALSE);
  }

  int not(int formula) {
    Op op = terms.op(formula);
    if (op == Op.TRUE || op == Op.FALSE) {
      return truth(op == Op.FALSE);
    }
    return op == Op.NOT ? terms.argument(formula, 0) : terms.bool(Op.NOT, formula);
  }

  /** The operands if the term has this operator, and else the term. */
  IntStream operands(Op op, int term) {
    return terms.op(term) == op ? Arrays.stream(terms.arguments(term)) : IntStream.of(term);
  }

  int and(int... formulas) {
    int[] parts =
        Arrays.stream(formulas)
            .flatMap(f -> operands(Op.AND, f))
            .filter(f -> terms.op(f) != Op.TRUE)
            .sorted()
            .distinct()
            .toArray();
    if (Arrays.binarySearch(parts, truth(false)) >= 0) {
      return truth(false);
    }
    return parts.length == 0
        ? truth(true)
        : parts.length == 1 ? parts[0] : terms.bool(Op.AND, parts);
  }

  int or(int... formulas) {
    return not(and(Arrays.stream(formulas).map(this::not).toArray()));
  }

  private int implies(int term, int[] parts) {
    parts[parts.length - 1] = not(parts[parts.length - 1]);
    return not(and(parts));
  }

  private int xor(int... formulas) {
    IntSet odd = new IntAVLTreeSet();
    boolean negated = false;
    for (int formula : formulas) {
      boolean negative = terms.op(formula) == Op.NOT || terms.op(formula) == Op.TRUE;
      negated ^= negative;
      for (int part : operands(Op.XOR, negative ? not(formula) : formula).toArray()) {
        if (terms.op(part) != Op.FALSE && !odd.remove(part)) {
          odd.add(part);
        }
      }
    }
    int[] parts = odd.toIntArray();
    int parity =
        parts.length == 0 ? truth(false) : parts.length == 1 ? parts[0] : terms.bool(Op.XOR, parts);
    return negated ? not(parity) : parity;
  }

  private int ite(int term, int[] parts) {
    Sort sort = terms.sort(term);
    boolean isAbs =
        sort.isNumeric()
            && polynomials.of(parts[1]).equals(polynomials.of(parts[2]).times(Rational.of(-1)))
            && parts[0] == compare(polynomials.of(parts[1]), Op.AT_LEAST);
    return isAbs ? abs(number(parts[1], sort)) : choice(sort, parts[0], parts[1], parts[2]);
  }

  private int choice(Sort sort, int condition, int then, int otherwise) {
    if (terms.op(condition) == Op.NOT || terms.op(condition) == Op.FALSE) {
      return choice(sort, not(condition), otherwise, then);
    }
    int first = sort.isNumeric() ? number(then, sort) : then;
    int second = sort.isNumeric() ? number(otherwise, sort) : otherwise;
    if (first == second || terms.op(condition) == Op.TRUE) {
      return first;
    }
    if (!sort.isNumeric() || !terms.isLiteral(first) || !terms.isLiteral(second)) {
      return terms.make(Op.ITE, sort, condition, first, second);
    }
    int bit =
        terms.make(
            Op.ITE,
            sort,
            condition,
            terms.number(Rational.ONE, sort),
            terms.number(Rational.ZERO, sort));
    Rational step = terms.value(first).minus(terms.value(second));
    return polynomials.term(Sum.of(step, bit).add(Rational.ONE, polynomials.of(second)), sort);
  }

  private int chain(int term, int[] parts) {
    Op op = terms.op(term);
    return and(
        IntStream.range(1, parts.length)
            .map(
                i -> {
                  int low = parts[op == Op.AT_MOST || op == Op.GREATER ? i - 1 : i];
                  int high = parts[op == Op.AT_MOST || op == Op.GREATER ? i : i - 1];
                  int link = op == Op.EQUAL ? equal(low, high) : atMost(low, high);
                  return op == Op.LESS || op == Op.GREATER ? not(link) : link;
                })
            .toArray());
  }

  private int distinct(int term, int[] parts) {
    if (parts.length > MOST_DISTINCT) {
      Arrays.sort(parts);
      return terms.withArguments(term, parts);
    }
    return and(
        IntStream.range(0, parts.length)
            .flatMap(i -> IntStream.range(0, i).map(j -> not(equal(parts[i], parts[j]))))
            .toArray());
  }

  int equal(int left, int right) {
    if (terms.sort(left).isBool() && terms.sort(right).isBool()) {
      return not(xor(left, right));
    }
    if (terms.sort(left).isNumeric() && terms.sort(right).isNumeric()) {
      return compare(polynomials.of(left).minus(polynomials.of(right)), Op.EQUAL);
    }
    int[] sides = renamings.undone(left, right);
    Arrays.sort(sides);
    boolean evident =
        sides[0] == sides[1] || (terms.isLiteral(sides[0]) && terms.isLiteral(sides[1]));
    return evident ? truth(sides[0] == sides[1]) : terms.bool(Op.EQUAL, sides);
  }

  /** False is below true, and bit-vectors are unsigned. */
  int atMost(int low, int high) {
    if (terms.sort(low).isBool()) {
      return or(not(low), high);
    }
    if (terms.sort(low).width() == 0) {
      return compare(polynomials.of(high).minus(polynomials.of(low)), Op.AT_LEAST);
    }
    int left =
        terms.isLiteral(high)
            ? renamings.unseen(low, v -> v.compareTo(terms.value(high)) <= 0)
            : low;
    int right =
        terms.isLiteral(low)
            ? renamings.unseen(high, v -> v.compareTo(terms.value(low)) >= 0)
            : high;
    return terms.bool(Op.BV_ULE, left, right);
  }

  /** That a polynomial is equal to, at least or greater than zero. */
  int compare(Sum sum, Op op) {
    if (sum.isConstant()) {
      int sign = sum.constant().signum();
      return truth(sign == 0 ? op != Op.GREATER : sign > 0 && op != Op.EQUAL);
    }
    if (sum.leading().signum() < 0) {
      Sum negation = sum.times(Rational.of(-1));
      return op == Op.EQUAL
          ? compare(negation, op)
          : not(compare(negation, op == Op.GREATER ? Op.AT_LEAST : Op.GREATER));
    }
    Sum varying = sum.minus(Sum.of(sum.constant()));
    Rational unit = varying.coefficients().values().stream().reduce(Rational.ZERO, Rational::gcd);
    Rational bound = sum.constant().dividedBy(unit).negate();
    Sort sort = sum.factors().allMatch(f -> terms.sort(f).equals(Sort.INT)) ? Sort.INT : Sort.REAL;
    int left = polynomials.term(varying.times(Rational.ONE.dividedBy(unit)), sort);
    if (sort.equals(Sort.INT) && (op == Op.GREATER || !bound.isInteger())) {
      return op == Op.EQUAL
          ? truth(false)
          : bounded(left, Op.AT_LEAST, bound.floor().plus(Rational.ONE));
    }
    return bounded(left, op, bound);
  }

  /** A comparison that cannot see a renaming is written without it. */
  private int bounded(int left, Op op, Rational bound) {
    int right = terms.number(bound, terms.sort(left));
    if (op != Op.EQUAL) {
      return terms.bool(
          op, renamings.unseen(left, v -> v.compareTo(bound) >= (op == Op.GREATER ? 1 : 0)), right);
    }
    Sum sum = polynomials.of(left);
    int[] pair = sum.factors().limit(3).toArray();
    boolean difference =
        pair.length == 2
            && bound.signum() == 0
            && sum.equals(Sum.of(Rational.ONE, pair[1]).minus(Sum.of(Rational.ONE, pair[0])));
    int[] sides = difference ? pair : new int[] {left, right};
    int[] undone = renamings.undone(sides[0], sides[1]);
    return Arrays.equals(sides, undone) ? terms.bool(op, left, right) : equal(undone[0], undone[1]);
  }

  private int count(int term, int[] literals) {
    int[] indices = terms.indices(term);
    int zero = terms.number(Rational.ZERO, Sort.INT);
    Sum excess = Sum.of(Rational.of(indices[0]).negate());
    for (int i = 0; i < literals.length; i++) {
      int weight = terms.number(Rational.of(indices.length == 1 ? 1 : indices[i + 1]), Sort.INT);
      excess.add(Rational.ONE, polynomials.of(choice(Sort.INT, literals[i], weight, zero)));
    }
    Op op = terms.op(term);
    return compare(
        excess.times(Rational.of(op == Op.PB_AT_MOST ? -1 : 1)),
        op == Op.PB_EQUAL ? Op.EQUAL : Op.AT_LEAST);
  }

  int number(int term, Sort sort) {
    return polynomials.term(polynomials.of(term), sort);
  }

  private int quotient(int term, int[] parts) {
    Sort sort = terms.sort(term);
    return Arrays.stream(parts)
        .map(part -> number(part, sort))
        .reduce((a, b) -> number(terms.withArguments(term, a, b), sort))
        .orElseThrow();
  }

  int abs(int number) {
    Sort sort = terms.sort(number);
    Sum sum = polynomials.of(number).times(Rational.of(polynomials.of(number).leading().signum()));
    return choice(
        sort,
        compare(sum, Op.AT_LEAST),
        polynomials.term(sum, sort),
        polynomials.term(sum.times(Rational.of(-1)), sort));
  }

  private int sorted(int term, int[] parts) {
    // Flattening a shared term could double the length at each level.
    boolean flat = Arrays.stream(parts).map(terms::arity).sum() < MOST_DISTINCT;
    return terms.withArguments(
        term,
        Arrays.stream(parts)
            .flatMap(part -> flat ? operands(terms.op(term), part) : IntStream.of(part))
            .sorted()
            .toArray());
  }
}
