package symbreak.engine.smt;

import java.util.EnumSet;
import java.util.Set;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;

/** What another solver reads as the backend does, so that its unsat is the backend's. */
public final class Portability {
  /** It gets none of the user's options. Our reader has refused overloading already. */
  public static final Gate GATE =
      Gate.of(
          "a lane on another solver",
          Portability::isAgreedOn,
          EnumSet.of(
              Sort.Kind.BOOL, Sort.Kind.INT, Sort.Kind.REAL, Sort.Kind.BIT_VECTOR, Sort.Kind.OTHER),
          Set.of());

  private Portability() {}

  private static boolean isAgreedOn(Op op) {
    return switch (op) {
      case TRUE, FALSE, NOT, AND, OR, IMPLIES, XOR, EQUAL, DISTINCT, ITE -> true;
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, DIV, MOD, ABS, TO_REAL, TO_INT, IS_INT -> true;
      case DIVISIBLE, AT_MOST, LESS, AT_LEAST, GREATER, PB_AT_MOST, PB_AT_LEAST, PB_EQUAL -> true;
      case BV_NOT, BV_AND, BV_OR, BV_XOR, BV_NAND, BV_NOR, BV_XNOR, BV_COMP, BV_NEG -> true;
      case BV_ADD, BV_SUB, BV_MUL, BV_UDIV, BV_UREM, BV_SDIV, BV_SREM, BV_SMOD -> true;
      case BV_SHL, BV_LSHR, BV_ASHR, BV_ULT, BV_ULE, BV_UGT, BV_UGE -> true;
      case BV_SLT, BV_SLE, BV_SGT, BV_SGE, CONCAT, EXTRACT, REPEAT, ZERO_EXTEND -> true;
      case SIGN_EXTEND, ROTATE_LEFT, ROTATE_RIGHT, UBV_TO_INT, SBV_TO_INT, INT_TO_BV -> true;
      case SELECT, STORE, APPLY_MAP, FORALL, EXISTS, LAMBDA, MATCH, CASE, VARIABLE -> true;
      case NUMBER, STRING, CONSTRUCTOR, APPLY, DATATYPE, RECURSIVE, STANDARD -> true;
      // Solvers differ on 0^0 and on negative exponents, and nothing is known of the others.
      case POWER, SEALED, OTHER -> false;
    };
  }
}
