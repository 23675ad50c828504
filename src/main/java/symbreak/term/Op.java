package symbreak.term;

/** The head of a term. Arguments stay as written: n-ary, chained and in the author's order. */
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
  ABS("abs"),
  TO_REAL("to_real"),
  AT_MOST("<="),
  LESS("<"),
  AT_LEAST(">="),
  GREATER(">"),
  /** An Int, Real or bit-vector literal; see {@link Terms#value}. */
  NUMBER(""),
  /** A declared constant or function; see {@link Terms#symbol}. */
  APPLY(""),
  /** A bound variable, named by its de Bruijn level; see {@link Terms#level}. */
  VARIABLE(""),
  /** A quantifier, lambda or match case: its variables, then its body; see {@link Terms#label}. */
  BINDER(""),
  /** A constructor without fields, which differs in value from every other; it has a label. */
  CONSTRUCTOR(""),
  /** Another constructor, a selector, a tester or a recursive function, labelled with its name. */
  FIXED(""),
  /**
   * Any other operator or literal of a theory: a fixed function of its ordered arguments, with a
   * label.
   */
  OTHER("");

  private final String text;

  Op(String text) {
    this.text = text;
  }

  /** The SMT-LIB spelling, or the empty string when each term carries its own. */
  public String text() {
    return text;
  }
}
