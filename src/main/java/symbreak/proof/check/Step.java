package symbreak.proof.check;

import java.util.List;
import symbreak.engine.process.Arguments;
import symbreak.format.smtlib.reading.ScriptError;

/** One step of a certificate, {@code (rule argument ...)}, cut into text but not yet understood. */
record Step(String rule, List<String> arguments) {
  static final String HEADER = "(certificate 1)";

  /** A step that does not hold. */
  static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Fault(String reason) {
      super(reason, null, false, false);
    }
  }

  static Step of(String text) {
    List<String> parts = list(text);
    return new Step(parts.get(0), parts.subList(1, parts.size()));
  }

  /** The members of a list that is not empty. */
  static List<String> list(String text) {
    List<String> parts = Arguments.parts(text);
    require(
        text.startsWith("(") && text.endsWith(")") && !parts.isEmpty(),
        "expected a list, not",
        text);
    return parts;
  }

  static List<String> list(String text, int least, int most) {
    List<String> parts = list(text);
    require(least <= parts.size() && parts.size() <= most, "a list has the wrong length:", text);
    return parts;
  }

  static int number(String text) {
    try {
      return Math.negateExact(-Integer.parseInt(text));
    } catch (NumberFormatException | ArithmeticException e) {
      throw new Fault("expected a number, not " + ScriptError.shown(text));
    }
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Fault(otherwise);
    }
  }

  static void require(boolean holds, String otherwise, String culprit) {
    if (!holds) {
      throw new Fault(otherwise + " " + ScriptError.shown(culprit));
    }
  }

  String argument(int index) {
    require(index < arguments.size(), "an argument is missing");
    return arguments.get(index);
  }

  List<String> from(int index) {
    require(index <= arguments.size(), "an argument is missing");
    return arguments.subList(index, arguments.size());
  }
}
