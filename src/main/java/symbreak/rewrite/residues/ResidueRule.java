package symbreak.rewrite.residues;

import symbreak.logic.term.Op;

/** How a {@link ResidueCase} reads each operator. */
enum ResidueRule {
  LITERAL,
  NOT,
  AND,
  OR,
  CHOICE,
  CHAIN,
  DISTINCT,
  SUM,
  PRODUCT,
  POWER,
  QUOTIENT,
  REMAINDER,
  /** Its value may be anything, which only gives more models. */
  OPAQUE,
  DECLINED;

  static ResidueRule of(Op op) {
    return switch (op) {
      case TRUE, FALSE, NUMBER -> LITERAL;
      case NOT -> NOT;
      case AND -> AND;
      case OR, IMPLIES -> OR;
      case ITE -> CHOICE;
      case EQUAL, AT_MOST, LESS, AT_LEAST, GREATER -> CHAIN;
      case DISTINCT -> DISTINCT;
      case ADD, SUBTRACT -> SUM;
      case MULTIPLY -> PRODUCT;
      case POWER -> POWER;
      case DIV -> QUOTIENT;
      case MOD -> REMAINDER;
      case APPLY, XOR, ABS -> OPAQUE;
      case DIVIDE, TO_REAL, TO_INT, IS_INT, DIVISIBLE, PB_AT_MOST, PB_AT_LEAST -> DECLINED;
      case PB_EQUAL, BV_NOT, BV_AND, BV_OR, BV_XOR, BV_NAND, BV_NOR, BV_XNOR, BV_COMP -> DECLINED;
      case BV_NEG, BV_ADD, BV_SUB, BV_MUL, BV_UDIV, BV_UREM, BV_SDIV, BV_SREM, BV_SMOD -> DECLINED;
      case BV_SHL, BV_LSHR, BV_ASHR, BV_ULT, BV_ULE, BV_UGT, BV_UGE, BV_SLT, BV_SLE -> DECLINED;
      case BV_SGT, BV_SGE, CONCAT, EXTRACT, REPEAT, ZERO_EXTEND, SIGN_EXTEND -> DECLINED;
      case ROTATE_LEFT, ROTATE_RIGHT, UBV_TO_INT, SBV_TO_INT, INT_TO_BV, SELECT, STORE -> DECLINED;
      case APPLY_MAP, FORALL, EXISTS, LAMBDA, MATCH, CASE, VARIABLE, STRING -> DECLINED;
      case CONSTRUCTOR, DATATYPE, RECURSIVE, SEALED, STANDARD, OTHER -> DECLINED;
    };
  }
}
