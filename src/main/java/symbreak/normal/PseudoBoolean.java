package symbreak.normal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import symbreak.term.Rational;

/**
 * Reads Z3's operators on counted and weighted Booleans as the comparisons of sums that they are.
 */
final class PseudoBoolean {
  private static final Set<String> COUNTS = Set.of("at-most", "at-least");
  private static final Set<String> WEIGHS = Set.of("pble", "pbge", "pbeq");
  private static final Pattern SMALL_NUMERAL = Pattern.compile("-?[0-9]{1,9}");

  private PseudoBoolean() {}

  /** Nothing for another label, or for numbers that overflow Z3's 32 bits. */
  static OptionalInt read(Nodes nodes, String label, int[] literals) {
    if (!label.startsWith("(_ at-") && !label.startsWith("(_ pb")) {
      return OptionalInt.empty();
    }
    List<String> words = List.of(label.substring("(_ ".length(), label.length() - 1).split(" "));
    String name = words.get(0);
    List<String> numerals = words.subList(1, words.size());
    boolean counts = COUNTS.contains(name) && numerals.size() == 1;
    boolean weighs = WEIGHS.contains(name) && numerals.size() == literals.length + 1;
    if (!(counts || weighs)
        || !numerals.stream().allMatch(SMALL_NUMERAL.asMatchPredicate())
        || numerals.stream().mapToLong(Long::parseLong).map(Math::abs).sum() > Integer.MAX_VALUE
        || !Arrays.stream(literals).allMatch(literal -> nodes.sort(literal).isBool())) {
      return OptionalInt.empty();
    }
    Arithmetic arithmetic = new Arithmetic(nodes);
    Logic logic = new Logic(nodes);
    Polynomial polynomial = arithmetic.polynomial();
    for (int i = 0; i < literals.length; i++) {
      polynomial.add(
          logic.indicator(literals[i]),
          Rational.of(counts ? 1 : Long.parseLong(numerals.get(i + 1))));
    }
    int sum = polynomial.toRef();
    int bound = nodes.numberRef(Rational.of(Long.parseLong(numerals.get(0))));
    return OptionalInt.of(
        switch (name) {
          case "at-most", "pble" -> arithmetic.atMost(sum, bound);
          case "at-least", "pbge" -> arithmetic.atMost(bound, sum);
          default -> arithmetic.equal(sum, bound);
        });
  }
}
