package symbreak.normal;

import static symbreak.normal.Nodes.negate;
import static symbreak.normal.Nodes.signedLike;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Gate;
import symbreak.logic.term.MeaningOption;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Turns a query into an equivalent {@link Formula}. A term's node has the term's value under every
 * interpretation, whatever surrounds it, so the same rewrites hold under quantifiers.
 */
public final class Normaliser {
  /**
   * It takes every operator, since one without laws of its own is read as some function of its
   * ordered arguments. That is also all that it assumes of those which these options change.
   */
  public static final Gate GATE =
      new Gate(
          "the search for symmetry",
          EnumSet.allOf(Op.class),
          EnumSet.of(
              Sort.Kind.BOOL, Sort.Kind.INT, Sort.Kind.REAL, Sort.Kind.BIT_VECTOR, Sort.Kind.OTHER),
          EnumSet.of(
              MeaningOption.HI_DIV0,
              MeaningOption.BV_DIV_ZERO_CONST,
              MeaningOption.ARITH_NO_PARTIAL_FUN,
              MeaningOption.EXTENSIONAL,
              MeaningOption.DT_REWRITE_ERROR_SEL,
              MeaningOption.HI_FP_UNSPECIFIED,
              MeaningOption.ENCODING,
              MeaningOption.STRINGS_ALPHA_CARD));

  /** A longer {@code distinct} stays one commutative node instead of its many pairs. */
  private static final int MAX_PAIRWISE_DISTINCT = 300;

  /** The pairs of all {@code distinct}s together, beside one for each term of the query. */
  private static final long PAIRS = 400_000;

  private final Terms terms;
  private final Nodes nodes;
  private final Sources sources;
  private final Logic logic;
  private final Arithmetic arithmetic;
  private final TheoryOperators operators;
  private final Operands operands;
  private final BitSet entries;
  private final int[] refs;
  private final BitSet hasBinding = new BitSet();
  private int longestPairwise;

  private Normaliser(Query query, BitSet entries) {
    this.entries = entries;
    terms = query.terms();
    nodes = new Nodes(terms);
    sources = new Sources(nodes);
    logic = new Logic(nodes);
    arithmetic = new Arithmetic(nodes);
    operators = new TheoryOperators(nodes);
    operands = new Operands(terms, query.assertions());
    refs = new int[terms.size()];
  }

  /**
   * The terms in {@code entries} are read as constants of their own; see {@link
   * symbreak.normal.unfolding.Tables}.
   */
  public static Formula normalise(Query query, BitSet entries) {
    GATE.require(query.terms(), query.assertions());
    return new Normaliser(query, entries).formula(query);
  }

  private Formula formula(Query query) {
    boolean[] needed = new boolean[refs.length];
    query.assertions().forEach(assertion -> needed[assertion] = true);
    for (int term = needed.length - 1; term >= 0; term--) {
      if (needed[term] && terms.arity(term) > 0 && !entries.get(term)) {
        operands.of(term).forEach(signed -> needed[signed >> 1] = true);
      }
    }
    longestPairwise = longestPairwise(needed);
    for (int term = 0; term < needed.length; term++) {
      if (needed[term] && entries.get(term)) {
        refs[term] = nodes.entryRef(TermPrinter.print(terms, term), terms.sort(term));
        sources.record(refs[term], term);
      } else if (needed[term]) {
        visit(term);
      }
    }
    IntArrayList conjuncts = IntArrayList.toList(query.assertions().intStream().map(t -> refs[t]));
    return new Formula(nodes, sources, query.pinned(), conjuncts);
  }

  /** Lists of one length are all spelt out or all kept, since a symmetry may exchange them. */
  private int longestPairwise(boolean[] needed) {
    long[] pairsByLength = new long[MAX_PAIRWISE_DISTINCT + 1];
    for (int term = 0; term < needed.length; term++) {
      int length = needed[term] && terms.op(term) == Op.DISTINCT ? terms.arity(term) : 0;
      if (length <= MAX_PAIRWISE_DISTINCT) {
        pairsByLength[length] += length * (length - 1L) / 2;
      }
    }
    Allowance pairs = new Allowance(PAIRS + needed.length);
    int longest = 2;
    while (longest < MAX_PAIRWISE_DISTINCT && pairs.affords(pairsByLength[longest + 1])) {
      longest++;
    }
    return longest;
  }

  private void visit(int term) {
    Op op = terms.op(term);
    IntArrayList signedOperands = operands.of(term);
    int[] arguments = new int[signedOperands.size()];
    boolean binding = op.binds() || op == Op.VARIABLE;
    for (int i = 0; i < arguments.length; i++) {
      int signed = signedOperands.getInt(i);
      arguments[i] = signedLike(signed, refs[signed >> 1]);
      binding |= hasBinding.get(signed >> 1);
    }
    int ref = convert(term, arguments);
    refs[term] = ref;
    if (binding) {
      hasBinding.set(term);
    } else if (op == Op.APPLY || (!terms.sort(term).isNumeric() && !nodes.isGate(ref))) {
      sources.record(ref, term);
    }
  }

  private int convert(int term, int[] arguments) {
    Sort sort = terms.sort(term);
    Op op = terms.op(term);
    return switch (op) {
      case TRUE -> Nodes.TRUE;
      case FALSE -> Nodes.FALSE;
      case NOT -> negate(arguments[0]);
      case AND -> negate(logic.or(arguments));
      case OR, IMPLIES -> logic.or(arguments);
      case XOR -> logic.xor(arguments);
      case EQUAL, AT_MOST, LESS, AT_LEAST, GREATER -> chain(term);
      case DISTINCT -> distinct(term, arguments);
      case ITE ->
          sort.isNumeric()
              ? arithmetic.choice(sort, arguments[0], arguments[1], arguments[2])
              : logic.ite(sort, arguments[0], arguments[1], arguments[2]);
      case ADD, SUBTRACT -> sum(arguments);
      case MULTIPLY -> arithmetic.multiply(arguments);
      case DIVIDE -> quotient(arguments);
      case ABS -> arithmetic.abs(arguments[0]);
      case TO_REAL -> arguments[0];
      case NUMBER ->
          sort.isNumeric()
              ? nodes.numberRef(terms.value(term))
              : nodes.literalRef(terms.value(term), sort);
      case APPLY -> application(term, arguments);
      case VARIABLE -> nodes.intern(Kind.BINDING, sort, nodes.headId(op, "" + terms.level(term)));
      case FORALL, EXISTS, LAMBDA, CASE ->
          nodes.intern(Kind.BINDING, sort, nodes.headId(op, terms.label(term)), arguments);
      case CONSTRUCTOR, STRING -> nodes.literalRef(Rational.of(term), sort);
      case PB_AT_MOST -> arithmetic.atMost(excessWeight(term, arguments), Nodes.ZERO);
      case PB_AT_LEAST -> arithmetic.atMost(Nodes.ZERO, excessWeight(term, arguments));
      case PB_EQUAL -> arithmetic.equal(excessWeight(term, arguments), Nodes.ZERO);
      case BV_ADD, BV_MUL, BV_AND, BV_OR, BV_XOR -> operators.associative(op, sort, arguments);
      case BV_NAND, BV_NOR, BV_XNOR, BV_COMP -> operators.commutative(op, sort, arguments);
      case BV_ULE, BV_SLE -> operators.atMost(op, arguments[0], arguments[1]);
      case BV_UGE -> operators.atMost(Op.BV_ULE, arguments[1], arguments[0]);
      case BV_SGE -> operators.atMost(Op.BV_SLE, arguments[1], arguments[0]);
      case BV_ULT -> operators.less(Op.BV_ULE, arguments[0], arguments[1]);
      case BV_SLT -> operators.less(Op.BV_SLE, arguments[0], arguments[1]);
      case BV_UGT -> operators.less(Op.BV_ULE, arguments[1], arguments[0]);
      case BV_SGT -> operators.less(Op.BV_SLE, arguments[1], arguments[0]);
      case DIV, MOD, POWER, TO_INT, IS_INT, DIVISIBLE, BV_NOT, BV_NEG -> opaque(term, arguments);
      case BV_SUB, BV_UDIV, BV_UREM, BV_SDIV, BV_SREM, BV_SMOD, BV_SHL -> opaque(term, arguments);
      case BV_LSHR, BV_ASHR, CONCAT, EXTRACT, REPEAT, ZERO_EXTEND -> opaque(term, arguments);
      case SIGN_EXTEND, ROTATE_LEFT, ROTATE_RIGHT, UBV_TO_INT -> opaque(term, arguments);
      case SBV_TO_INT, INT_TO_BV, SELECT, STORE, APPLY_MAP, MATCH -> opaque(term, arguments);
      case DATATYPE, RECURSIVE, SEALED, STANDARD, OTHER -> opaque(term, arguments);
    };
  }

  private int application(int term, int[] arguments) {
    int symbol = nodes.symbolRef(terms.symbol(term));
    if (arguments.length == 0) {
      return symbol;
    }
    IntArrayList entries = new IntArrayList(arguments);
    entries.add(0, symbol);
    return nodes.intern(Kind.APPLY, terms.sort(term), 0, entries.toIntArray());
  }

  private int opaque(int term, int[] arguments) {
    Op op = terms.op(term);
    String label = terms.label(term);
    for (int i = 0; i < terms.arity(term); i++) {
      if (terms.sort(terms.argument(term, i)).equals(Sort.REAL)) {
        // Nodes do not tell 1 from 1.0, but an overloaded operator may.
        label += " real " + i;
      }
    }
    return operators.ordered(op, label, terms.sort(term), arguments);
  }

  /** The weight of the true literals of a pseudo-Boolean operator, less its bound. */
  private int excessWeight(int term, int[] literals) {
    int[] indices = terms.indices(term);
    Polynomial excess = arithmetic.polynomial().addConstant(Rational.of(-indices[0]));
    for (int i = 0; i < literals.length; i++) {
      excess.add(
          logic.indicator(literals[i]), Rational.of(indices.length == 1 ? 1 : indices[i + 1]));
    }
    return excess.toRef();
  }

  private int sum(int[] summands) {
    Polynomial sum = arithmetic.polynomial();
    for (int summand : summands) {
      sum.add(summand);
    }
    return sum.toRef();
  }

  /** Division by zero is a free function of the dividend, so only nonzero numbers divide out. */
  private int quotient(int[] arguments) {
    int quotient = arguments[0];
    for (int divisor : Arrays.copyOfRange(arguments, 1, arguments.length)) {
      if (nodes.isNumber(divisor) && divisor != Nodes.ZERO) {
        Rational inverse = Rational.ONE.dividedBy(nodes.number(divisor));
        quotient = arithmetic.polynomial().add(signedLike(divisor, quotient), inverse).toRef();
      } else {
        quotient = operators.ordered(Op.DIVIDE, "", Sort.REAL, quotient, divisor);
      }
    }
    return quotient;
  }

  private int chain(int term) {
    int[] links = new int[terms.arity(term) - 1];
    for (int i = 0; i < links.length; i++) {
      links[i] = relation(terms.op(term), terms.argument(term, i), terms.argument(term, i + 1));
    }
    return links.length == 1 ? links[0] : logic.and(links);
  }

  private int distinct(int term, int[] arguments) {
    if (arguments.length > longestPairwise) {
      return operators.distinct(arguments);
    }
    IntArrayList equalities = new IntArrayList();
    for (int i = 0; i < arguments.length; i++) {
      for (int j = i + 1; j < arguments.length; j++) {
        equalities.add(relation(Op.EQUAL, terms.argument(term, i), terms.argument(term, j)));
      }
    }
    return negate(logic.or(equalities.toIntArray()));
  }

  private int relation(Op op, int leftTerm, int rightTerm) {
    int left = refs[leftTerm];
    int right = refs[rightTerm];
    boolean ascends = op == Op.AT_MOST || op == Op.GREATER;
    int ref =
        op == Op.EQUAL
            ? equal(terms.sort(leftTerm), terms.sort(rightTerm), left, right)
            : arithmetic.atMost(ascends ? left : right, ascends ? right : left);
    ref = op == Op.LESS || op == Op.GREATER ? negate(ref) : ref;
    if (!hasBinding.get(leftTerm) && !hasBinding.get(rightTerm) && !nodes.isGate(ref)) {
      sources.record(ref, terms.bool(op, leftTerm, rightTerm));
    }
    return ref;
  }

  private int equal(Sort leftSort, Sort rightSort, int left, int right) {
    if (leftSort.isBool() && rightSort.isBool()) {
      return negate(logic.xor(left, right));
    }
    return leftSort.isNumeric() && rightSort.isNumeric()
        ? arithmetic.equal(left, right)
        : logic.equal(left, right);
  }
}
