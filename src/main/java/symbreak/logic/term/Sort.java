package symbreak.logic.term;

import org.jspecify.annotations.Nullable;

/**
 * A sort with every {@code define-sort} expanded.
 *
 * @param text the canonical SMT-LIB spelling; a logic without numbers lets users declare their own
 *     {@code Int}, which only the kind tells apart
 * @param width the number of bits of a bit-vector sort, otherwise 0
 */
public record Sort(Kind kind, String text, int width) {
  /** What analysis may assume about the values of a sort. */
  public enum Kind {
    BOOL,
    INT,
    REAL,
    BIT_VECTOR,
    /** Arrays, floats, strings, datatypes and declared sorts: values with no usable order. */
    OTHER
  }

  public static final Sort BOOL = new Sort(Kind.BOOL, "Bool", 0);
  public static final Sort INT = new Sort(Kind.INT, "Int", 0);
  public static final Sort REAL = new Sort(Kind.REAL, "Real", 0);

  public static final Sort STRING = other("String");

  /** The result of an operator whose signature we do not know. It may really be any sort. */
  public static final Sort UNKNOWN = new Sort(Kind.OTHER, "", 0);

  public static Sort bitVector(int width) {
    return new Sort(Kind.BIT_VECTOR, "(_ BitVec " + width + ")", width);
  }

  public static Sort other(String text) {
    return new Sort(Kind.OTHER, text, 0);
  }

  public boolean isBool() {
    return kind == Kind.BOOL;
  }

  public boolean isNumeric() {
    return kind == Kind.INT || kind == Kind.REAL;
  }

  /** Whether predicates can compare two values of this sort in a total order. */
  public boolean isOrdered() {
    return kind != Kind.OTHER;
  }

  // Written out because the generated ones are slow in a cold JVM, and every term is hashed by
  // sort.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sort that && kind == that.kind && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }
}
