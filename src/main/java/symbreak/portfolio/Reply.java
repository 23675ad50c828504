package symbreak.portfolio;

import org.jspecify.annotations.Nullable;

/** What a solver printed between two markers, and whether it ended instead of going on. */
final class Reply {
  /** Without an answer, more text than this is a solver gone mad. */
  private static final int LONGEST_UNANSWERED = 1 << 26;

  private static final int ABORTED = 134;

  private final StringBuilder text = new StringBuilder();
  private @Nullable String answer;
  private boolean error;
  private boolean refusal;
  private boolean noise;
  private int exitCode = -1;

  /** The answer that a line of output gives: sat, unsat, unknown or null. */
  static @Nullable String answerIn(String line) {
    String word = line.length() <= "unknown\r\n".length() ? line.strip() : "";
    return word.equals("sat") || word.equals("unsat") || word.equals("unknown") ? word : null;
  }

  static boolean isError(String line) {
    return line.startsWith("(error ");
  }

  /** Whether a line says that a command had no effect. */
  static boolean isRefusal(String line) {
    return isError(line) || line.startsWith("unsupported");
  }

  void add(String line) {
    text.append(line);
    if (answer == null) {
      answer = answerIn(line);
      noise |= answer == null && !line.isBlank() && !line.strip().equals("success");
    }
    error |= isError(line);
    refusal |= isRefusal(line);
  }

  void endWith(int code) {
    exitCode = code;
  }

  String text() {
    return text.toString();
  }

  @Nullable String answer() {
    return answer;
  }

  boolean isOverlong() {
    return answer == null && text.length() > LONGEST_UNANSWERED;
  }

  boolean hasEnded() {
    return exitCode >= 0;
  }

  boolean hasError() {
    return error;
  }

  boolean hasRefusal() {
    return refusal;
  }

  boolean isDefinite() {
    return "sat".equals(answer) || "unsat".equals(answer);
  }

  /** Whether the solver is alive, reported no error, and said nothing odd before any answer. */
  boolean isClean() {
    return !hasEnded() && !error && !noise;
  }

  /**
   * Whether this reply of the plain lane stands whatever other lanes find: an answer, a rejection
   * of the check, or the backend's own time limit. Unknown, garbage and crashes do not.
   */
  boolean isFinal(boolean standIn) {
    if (answer != null) {
      return isDefinite();
    }
    if (error) {
      return text.indexOf("memory") < 0 && text.indexOf("alloc") < 0;
    }
    // cvc aborts at its time limit, and when :status disagrees.
    return refusal
        || (exitCode == 0 && text.indexOf("timeout") >= 0)
        || (standIn && exitCode == ABORTED);
  }
}
