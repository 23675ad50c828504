package symbreak.engine.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A model as Yices prints it before version 2.6.5: a line such as {@code (= x true)} for each
 * constant, with no brackets around them all. No standard model looks like that, so a reader of
 * models takes both forms and need not know the version.
 */
public final class Equations {
  private Equations() {}

  /** The value of each constant; empty for a model in the standard form. */
  public static Map<String, String> in(String model) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String entry : Arguments.parts("(" + model + "\n)")) {
      List<String> parts = entry.startsWith("(= ") ? Arguments.parts(entry) : List.of();
      if (parts.size() == 3) {
        values.put(parts.get(1), parts.get(2));
      }
    }
    return values;
  }
}
