package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** The formulas that have a linear view, and what becomes of each operator in it. */
public final class Fragment {
  /** Options that change division of numbers are not taken, as {@link Divisions} leaves it free. */
  public static final Gate GATE =
      Gate.of(
          "the linear view",
          op -> ruleFor(op) != Rule.DECLINED,
          EnumSet.of(Sort.Kind.BOOL, Sort.Kind.INT, Sort.Kind.REAL),
          Set.of());

  enum Rule {
    /** It stays, on the linear forms of its arguments. */
    KEPT,
    COMPARISON,
    NUMBER,
    COERCION,
    SUM,
    PRODUCT,
    POWER,
    ABSOLUTE,
    QUOTIENT,
    REMAINDER,
    DECLINED
  }

  private Fragment() {}

  static Rule ruleFor(Op op) {
    return switch (op) {
      case TRUE, FALSE, NOT, AND, OR, IMPLIES, XOR, DISTINCT, ITE, APPLY -> Rule.KEPT;
      case EQUAL, AT_MOST, LESS, AT_LEAST, GREATER -> Rule.COMPARISON;
      case NUMBER -> Rule.NUMBER;
      case TO_REAL -> Rule.COERCION;
      case ADD, SUBTRACT -> Rule.SUM;
      case MULTIPLY -> Rule.PRODUCT;
      case POWER -> Rule.POWER;
      case ABS -> Rule.ABSOLUTE;
      case DIVIDE, DIV -> Rule.QUOTIENT;
      case MOD -> Rule.REMAINDER;
      case TO_INT, IS_INT, DIVISIBLE, PB_AT_MOST, PB_AT_LEAST, PB_EQUAL -> Rule.DECLINED;
      case BV_NOT, BV_AND, BV_OR, BV_XOR, BV_NAND, BV_NOR, BV_XNOR, BV_COMP -> Rule.DECLINED;
      case BV_NEG, BV_ADD, BV_SUB, BV_MUL, BV_UDIV, BV_UREM, BV_SDIV, BV_SREM -> Rule.DECLINED;
      case BV_SMOD, BV_SHL, BV_LSHR, BV_ASHR, BV_ULT, BV_ULE, BV_UGT, BV_UGE -> Rule.DECLINED;
      case BV_SLT, BV_SLE, BV_SGT, BV_SGE, CONCAT, EXTRACT, REPEAT, ZERO_EXTEND -> Rule.DECLINED;
      case SIGN_EXTEND, ROTATE_LEFT, ROTATE_RIGHT, UBV_TO_INT, SBV_TO_INT -> Rule.DECLINED;
      case INT_TO_BV, SELECT, STORE, APPLY_MAP, FORALL, EXISTS, LAMBDA, MATCH -> Rule.DECLINED;
      case CASE, VARIABLE, STRING, CONSTRUCTOR, DATATYPE, RECURSIVE, SEALED -> Rule.DECLINED;
      case STANDARD, OTHER -> Rule.DECLINED;
    };
  }

  /** Int or Real, if formulas that pass the gate have the arithmetic of that one sort only. */
  public static Optional<Sort> numbers(Terms terms, IntList formulas) {
    Set<Sort> sorts = new HashSet<>();
    BitSet reached = terms.subterms(formulas);
    for (int term = reached.nextSetBit(0); term >= 0; term = reached.nextSetBit(term + 1)) {
      Op op = terms.op(term);
      Sort sort = terms.sort(term);
      // An integer literal may stand for a real, so terms of sort Int alone say nothing.
      if (!sort.equals(Sort.INT) || op == Op.APPLY || op == Op.DIV || op == Op.MOD) {
        sorts.add(sort);
      }
      if (op == Op.APPLY) {
        sorts.addAll(terms.symbol(term).parameters());
      }
    }
    sorts.remove(Sort.BOOL);
    return sorts.size() == 1 ? sorts.stream().filter(Sort::isNumeric).findAny() : Optional.empty();
  }
}
