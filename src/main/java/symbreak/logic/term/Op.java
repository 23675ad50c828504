package symbreak.logic.term;

/**
 * The head of a term. Arguments stay as written: n-ary, chained and in the author's order. Each
 * operator that some code interprets has a constant, and the reader builds it only on arguments
 * that fit its signature. No switch over these has a default, so a new one does not compile until
 * each view has decided on it.
 */
public enum Op {
  TRUE("true"),
  FALSE("false"),
  NOT("not"),
  AND("and"),
  OR("or"),
  IMPLIES("=>"),
  XOR("xor"),
  EQUAL("="),
  DISTINCT("distinct"),
  ITE("ite"),

  ADD("+"),
  /** Negation with one argument, subtraction with more. */
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  DIV("div"),
  MOD("mod"),
  /** Solvers agree on it only for positive whole exponents. */
  POWER("^"),
  ABS("abs"),
  TO_REAL("to_real"),
  TO_INT("to_int"),
  IS_INT("is_int"),
  DIVISIBLE,
  AT_MOST("<="),
  LESS("<"),
  AT_LEAST(">="),
  GREATER(">"),

  /** Z3's bound on a count of Booleans, or their weights. The indices are it, then the weights. */
  PB_AT_MOST,
  PB_AT_LEAST,
  PB_EQUAL,

  BV_NOT("bvnot"),
  BV_AND("bvand"),
  BV_OR("bvor"),
  BV_XOR("bvxor"),
  BV_NAND("bvnand"),
  BV_NOR("bvnor"),
  BV_XNOR("bvxnor"),
  BV_COMP("bvcomp"),
  BV_NEG("bvneg"),
  BV_ADD("bvadd"),
  BV_SUB("bvsub"),
  BV_MUL("bvmul"),
  BV_UDIV("bvudiv"),
  BV_UREM("bvurem"),
  BV_SDIV("bvsdiv"),
  BV_SREM("bvsrem"),
  BV_SMOD("bvsmod"),
  BV_SHL("bvshl"),
  BV_LSHR("bvlshr"),
  BV_ASHR("bvashr"),
  BV_ULT("bvult"),
  BV_ULE("bvule"),
  BV_UGT("bvugt"),
  BV_UGE("bvuge"),
  BV_SLT("bvslt"),
  BV_SLE("bvsle"),
  BV_SGT("bvsgt"),
  BV_SGE("bvsge"),
  CONCAT("concat"),
  EXTRACT,
  REPEAT,
  ZERO_EXTEND,
  SIGN_EXTEND,
  ROTATE_LEFT,
  ROTATE_RIGHT,
  UBV_TO_INT,
  SBV_TO_INT("sbv_to_int"),
  INT_TO_BV,

  SELECT("select"),
  STORE("store"),
  /** A map of higher-order logic, then its arguments. */
  APPLY_MAP("@"),

  FORALL("forall"),
  EXISTS("exists"),
  LAMBDA("lambda"),
  /** The matched term, then a {@link #CASE} for each pattern. */
  MATCH("match"),
  /** It is labelled with its constructor. */
  CASE,
  /** A bound variable, named by its de Bruijn level; see {@link Terms#level}. */
  VARIABLE,

  /** An Int, Real or bit-vector literal; see {@link Terms#value}. */
  NUMBER,
  /** A string in printable ASCII without escapes, which no other such literal spells. */
  STRING,
  /** A constructor without fields, which differs in value from every other. */
  CONSTRUCTOR,
  /** A declared constant or function; see {@link Terms#symbol}. */
  APPLY,
  /** Another constructor, a selector or a tester. */
  DATATYPE,
  /** A call of a function that the {@link Namespace} defines by recursion. */
  RECURSIVE,
  /**
   * It rests on more than its terms show, so it cannot be restated for a solver: a polymorphic
   * function, an operator with a function as its index, or a placeholder of ours.
   */
  SEALED,
  /** Another operator or literal of SMT-LIB, such as those of floats and strings. */
  STANDARD,
  /** All else: a solver's extension, or an operator on arguments that do not fit its signature. */
  OTHER;

  private final String text;

  Op() {
    this("");
  }

  Op(String text) {
    this.text = text;
  }

  /** The SMT-LIB spelling, or the empty string when each term carries its own. */
  public String text() {
    return text;
  }

  /** Whether the arguments are variables and then a body in which they are bound. */
  public boolean binds() {
    return this == FORALL || this == EXISTS || this == LAMBDA || this == CASE;
  }
}
