package symbreak.batch.generate;

/**
 * Finite-domain variables: each of some items takes one of some values. An item is an index term,
 * and values are counted from 0.
 */
interface Choices {
  /**
   * The choices in the spelling that the problem asks for.
   *
   * @param infix stands between item and value in the name of a Boolean
   * @param first the numeral of the first value
   * @param usual the spelling of the values if none is chosen
   */
  static Choices of(
      Problem problem,
      String name,
      String infix,
      int items,
      int first,
      int values,
      Spelling usual) {
    Spelling spelling = problem.spellings().useOr(usual);
    return switch (spelling) {
      case BOOLEANS, ZERO_TO_ONE, ZERO_OR_ONE ->
          new SwitchChoices(problem, name, infix, items, values);
      default -> new ValueChoices(problem, name, items, first, values, spelling);
    };
  }

  /** Says that the item has one of the values. Call it once for each. */
  void requireValue(int item);

  int has(int item, int value);

  /** The formula that one value is taken by both items. */
  int same(int item, int other);

  void requireDifferent(int item, int other);

  /** No value is taken by more than this many items. */
  void requireAtMostPerValue(int most);
}
