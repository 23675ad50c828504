package symbreak.symmetry.breaking;

/**
 * The comparisons that a declared logic allows.
 *
 * @param signs whether a number may be compared with zero or with the negation of another
 */
record Vocabulary(boolean arithmetic, boolean signs, boolean bitVectors) {
  static Vocabulary of(String logic) {
    boolean all = logic.startsWith("ALL") || logic.endsWith("_ALL");
    boolean linear = all || logic.contains("IA") || logic.contains("RA");
    return new Vocabulary(linear || logic.contains("DL"), linear, all || logic.contains("BV"));
  }
}
