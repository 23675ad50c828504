package symbreak.batch.generate;

import java.util.Locale;

/** One of the ways in which people write a part of a problem. None changes its symmetries. */
public enum Spelling {
  NUMERALS(Part.VALUES),
  ENUMERATION(Part.VALUES),
  STRINGS(Part.VALUES),
  CLOSED_SORT(Part.VALUES),
  BOOLEANS(Part.VALUES),
  ZERO_TO_ONE(Part.VALUES),
  ZERO_OR_ONE(Part.VALUES),
  ARRAY(Part.VARIABLES),
  FUNCTION(Part.VARIABLES),
  LESS_OR_GREATER(Part.DISEQUALITIES),
  PSEUDO_BOOLEAN(Part.COUNTS),
  ITE_SUMS(Part.COUNTS),
  BOOLEAN_SUMS(Part.COUNTS),
  REAL_SUMS(Part.COUNTS),
  RUNNING_TOTALS(Part.SUMS),
  FORALL(Part.RANGES);

  /** A problem has one spelling for each part. */
  enum Part {
    VALUES,
    VARIABLES,
    DISEQUALITIES,
    COUNTS,
    SUMS,
    RANGES
  }

  final Part part;

  Spelling(Part part) {
    this.part = part;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
