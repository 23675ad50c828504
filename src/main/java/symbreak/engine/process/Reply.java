package symbreak.engine.process;

import org.jspecify.annotations.Nullable;

/** What a solver printed between two markers, and whether it ended instead of going on. */
public final class Reply {
  /** Without an answer, more text than this is a solver gone mad. */
  private static final int LONGEST_UNANSWERED = 1 << 26;

  private final StringBuilder text = new StringBuilder();
  private @Nullable Status status;
  private boolean error;
  private boolean refusal;
  private boolean noise;
  private boolean sequel;
  private int exitCode = -1;

  public static Reply unknown() {
    Reply reply = new Reply();
    reply.add("unknown\n");
    return reply;
  }

  public static boolean isError(String line) {
    return line.startsWith("(error ");
  }

  /** Whether a line says that a command had no effect. */
  public static boolean isRefusal(String line) {
    return isError(line) || line.startsWith("unsupported");
  }

  public void add(String line) {
    text.append(line);
    if (status == null) {
      status = Status.in(line);
      noise |= status == null && !line.isBlank() && !line.strip().equals("success");
    } else {
      sequel |= !line.isBlank();
    }
    error |= isError(line);
    refusal |= isRefusal(line);
  }

  public void endWith(int code) {
    exitCode = code;
  }

  public String text() {
    return text.toString();
  }

  public @Nullable Status status() {
    return status;
  }

  /** Negative while the solver lives. */
  public int exitCode() {
    return exitCode;
  }

  public boolean isOverlong() {
    return status == null && text.length() > LONGEST_UNANSWERED;
  }

  public boolean hasEnded() {
    return exitCode >= 0;
  }

  public boolean hasError() {
    return error;
  }

  public boolean hasRefusal() {
    return refusal;
  }

  /** Whether the solver is alive and did what it was asked. */
  public boolean isGranted() {
    return !refusal && !hasEnded();
  }

  /** Whether something follows the answer, as a model or a core does under some flags. */
  public boolean hasSequel() {
    return sequel;
  }

  public boolean isDefinite() {
    return status == Status.SAT || status == Status.UNSAT;
  }

  /** Whether the solver is alive, reported no error, and said nothing odd before any answer. */
  public boolean isClean() {
    return !hasEnded() && !error && !noise;
  }
}
