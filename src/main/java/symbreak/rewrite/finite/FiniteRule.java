package symbreak.rewrite.finite;

import java.util.Set;
import symbreak.logic.term.Op;

/** What becomes of each operator in the finite view. */
enum FiniteRule {
  LITERAL,
  UNKNOWN,
  /** A {@link FlatQuery} has none. */
  FLATTENED,
  NOT,
  JUNCTION,
  PARITY,
  CHOICE,
  COMPARISON,
  SUM,
  PRODUCT,
  POWER,
  ABSOLUTE,
  FLOOR,
  DIVISION,
  BIT_VECTOR,
  DECLINED;

  /** Comparisons whose first argument is the lesser. */
  static final Set<Op> ASCENDING =
      Set.of(Op.AT_MOST, Op.LESS, Op.BV_ULE, Op.BV_ULT, Op.BV_SLE, Op.BV_SLT);

  static final Set<Op> STRICT =
      Set.of(Op.LESS, Op.GREATER, Op.BV_ULT, Op.BV_UGT, Op.BV_SLT, Op.BV_SGT);
  static final Set<Op> SIGNED = Set.of(Op.BV_SLE, Op.BV_SLT, Op.BV_SGE, Op.BV_SGT);

  static FiniteRule of(Op op) {
    return switch (op) {
      case TRUE, FALSE, NUMBER, CONSTRUCTOR -> LITERAL;
      case APPLY -> UNKNOWN;
      case SELECT, STORE -> FLATTENED;
      case NOT -> NOT;
      case AND, OR, IMPLIES -> JUNCTION;
      case XOR -> PARITY;
      case ITE -> CHOICE;
      case EQUAL, DISTINCT, AT_MOST, LESS, AT_LEAST, GREATER -> COMPARISON;
      case PB_AT_MOST, PB_AT_LEAST, PB_EQUAL -> COMPARISON;
      case BV_ULT, BV_ULE, BV_UGT, BV_UGE, BV_SLT, BV_SLE, BV_SGT, BV_SGE -> COMPARISON;
      case ADD, SUBTRACT, TO_REAL, UBV_TO_INT -> SUM;
      case MULTIPLY -> PRODUCT;
      case POWER -> POWER;
      case ABS -> ABSOLUTE;
      case TO_INT -> FLOOR;
      case DIVIDE, DIV, MOD -> DIVISION;
      case BV_NOT, BV_AND, BV_OR, BV_XOR, BV_NEG, BV_ADD, BV_SUB, BV_MUL, BV_UDIV -> BIT_VECTOR;
      case BV_UREM, BV_SHL, BV_LSHR, CONCAT, EXTRACT, ZERO_EXTEND, SIGN_EXTEND -> BIT_VECTOR;
      case SBV_TO_INT, INT_TO_BV -> BIT_VECTOR;
      case BV_NAND, BV_NOR, BV_XNOR, BV_COMP, BV_SDIV, BV_SREM, BV_SMOD, BV_ASHR -> DECLINED;
      case REPEAT, ROTATE_LEFT, ROTATE_RIGHT, IS_INT, DIVISIBLE, APPLY_MAP, STRING -> DECLINED;
      case FORALL, EXISTS, LAMBDA, MATCH, CASE, VARIABLE -> DECLINED;
      case DATATYPE, RECURSIVE, SEALED, STANDARD, OTHER -> DECLINED;
    };
  }
}
