package symbreak.engine.process;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A solver's answer to a check. */
public enum Status {
  SAT,
  UNSAT,
  UNKNOWN;

  /** The answer that a line of output gives, if it is one. */
  public static @Nullable Status in(String line) {
    return switch (line.length() <= "unknown\r\n".length() ? line.strip() : "") {
      case "sat" -> SAT;
      case "unsat" -> UNSAT;
      case "unknown" -> UNKNOWN;
      default -> null;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
