package symbreak.symmetry.breaking;

/** The order of the skeleton variables in {@link Breaker#SKELETON}. */
public enum SkeletonOrder {
  /** Positive units of the clause form first, then the rest as they appear. */
  UNIT_FIRST,
  /** As they appear in the input. */
  APPEARANCE,
  /** Those with most occurrences first. */
  OCCURRENCE
}
