package symbreak.model;

/**
 * A theory operator's label, taken apart.
 *
 * @param index the last index of {@code (_ name indices...)}; -1 if there is none that fits an int
 */
record Label(String name, int index) {
  static Label of(String text) {
    if (!text.startsWith("(_ ")) {
      return new Label(text, -1);
    }
    String[] words = text.substring(3, text.length() - 1).split(" ", -1);
    String last = words[words.length - 1];
    return new Label(words[0], last.matches("[0-9]{1,9}") ? Integer.parseInt(last) : -1);
  }
}
