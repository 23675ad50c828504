package symbreak.normal;

/** The head of a node, with the canonical form that its factory guarantees. */
public enum Kind {
  TRUE,
  /** A declared constant or function, or an entry of a table; the payload is its id. */
  SYMBOL,
  /** A numeral that only stands for itself and may be permuted; see {@link ValueClasses}. */
  VALUE,
  /**
   * A constant that differs from every other of its sort. Its numeral is a bit-vector's value, or
   * the term of a constructor or a string.
   */
  LITERAL,
  /** A function symbol, then its arguments. */
  APPLY,
  /** A labelled operator on ordered arguments. */
  OPAQUE,
  /** A labelled operator on a sorted multiset of arguments. */
  COMMUTATIVE,
  /** A quantifier or the like, or one of its variables: ordered, labelled, and never in a key. */
  BINDING,
  /** Two different sorted children, compared without arithmetic. */
  EQUAL,
  /** Two or more sorted literals of different nodes. A conjunction is a negated OR. */
  OR,
  /** Two or more sorted, different, positive children. */
  XOR,
  /**
   * The weights of the true children reach a bound; see {@link WeightedConstraint}. Three or more
   * sorted literals of different nodes, the first positive. None decides the gate alone.
   */
  THRESHOLD,
  /** A positive condition and two different branches, the first nonzero one positive. */
  ITE,
  /**
   * A constant plus signed monomials with positive coefficients, sorted by node. The first monomial
   * is positive; without monomials the constant is not negative.
   */
  SUM,
  /** Sorted positive factors with their exponents. */
  PRODUCT,
  /** The absolute value of a positive child. */
  ABS,
  /** {@code p >= k} for a positive polynomial without constant whose coefficients have gcd 1. */
  AT_LEAST,
  /** {@code p > k}, likewise; only where p is not known to be an integer. */
  GREATER,
  /** {@code p = k}, likewise. */
  EQUALS_NUMBER,
  /** Sorted values. */
  VALUE_SET,
  /** A term and the value set that it lies in. */
  MEMBER;

  public boolean isLeaf() {
    return this == SYMBOL || this == VALUE;
  }

  public boolean isComparison() {
    return this == AT_LEAST || this == GREATER || this == EQUALS_NUMBER;
  }
}
