package symbreak.engine.process;

/**
 * The limit of {@code ulimit -t}. The kernel gives each new process the whole of it, where the
 * user's solver would have had it once for the whole script.
 *
 * @param seconds the soft limit; 0 for none
 * @param hard whether the hard limit is the same, so that the signal is KILL and not XCPU
 */
public record ProcessorLimit(long seconds, boolean hard) {
  private static final String ROW = "Max cpu time";
  private static final int KILLED = 128 + 9;
  private static final int EXCEEDED = 128 + 24;

  /** That of this process. */
  static ProcessorLimit inherited() {
    for (String line : Cores.readIfThere("/proc/self/limits").lines().toList()) {
      if (line.startsWith(ROW)) {
        String[] limits = line.substring(ROW.length()).strip().split(" +", -1);
        return new ProcessorLimit(Words.leadingNumber(limits[0], 0), limits[0].equals(limits[1]));
      }
    }

    return new ProcessorLimit(0, false);
  }

  /** Whether this limit explains a solver's exit code. */
  public static boolean explains(int exitCode) {
    return exitCode == EXCEEDED || (exitCode == KILLED && inherited().seconds > 0);
  }

  /** The start of a shell command that takes this much off the limit; empty if there is none. */
  String loweredBy(long spentMillis) {
    long left = Math.max(1, seconds - spentMillis / 1000);
    return seconds == 0 ? "" : "ulimit " + (hard ? "" : "-S ") + "-t " + left + "; ";
  }
}
