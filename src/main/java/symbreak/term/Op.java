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
  /** Any other operator or literal: a fixed function of its ordered arguments, with a label. */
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
