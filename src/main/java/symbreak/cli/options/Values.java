package symbreak.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the values of options, with errors that name the option. */
public final class Values {
  private Values() {}

  public static long whole(String option, String text, long least, long most) {
    String expected = option + " takes a whole number from " + least + " to " + most;
    try {
      long value = Long.parseLong(text);
      if (value < least || value > most) {
        throw invalid(expected, text);
      }
      return value;
    } catch (NumberFormatException e) {
      throw invalid(expected, text);
    }
  }

  /** A positive int. */
  public static int count(String option, String text) {
    return (int) whole(option, text, 1, Integer.MAX_VALUE);
  }

  /** The number of the check that {@code --query} names; 0 if it is not given. */
  public static int queryNumber(@Nullable String text) {
    return text == null ? 0 : count("--query", text);
  }

  public static double positive(String option, String text) {
    String expected = option + " takes a positive number";
    try {
      double value = Double.parseDouble(text);
      if (!(value > 0) || Double.isInfinite(value)) {
        throw invalid(expected, text);
      }
      return value;
    } catch (NumberFormatException e) {
      throw invalid(expected, text);
    }
  }

  /** The constant whose name, in lower case and with hyphens, is the text. */
  public static <E extends Enum<E>> E choice(String option, String text, E[] choices) {
    List<String> labels = new ArrayList<>();
    for (E choice : choices) {
      labels.add(label(choice));
    }
    return choices[labels.indexOf(word(option, text, labels))];
  }

  static String word(String option, String text, List<String> choices) {
    if (!choices.contains(text)) {
      throw invalid(option + " takes one of " + String.join(", ", choices), text);
    }
    return text;
  }

  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static UsageException invalid(String expected, String text) {
    return new UsageException(expected + ", not '" + text + "'");
  }
}
