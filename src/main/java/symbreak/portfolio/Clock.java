package symbreak.portfolio;

/** Monotonic time in milliseconds. */
final class Clock {
  /** Later than any deadline, yet safe to add to. */
  static final long NEVER = Long.MAX_VALUE / 4;

  private Clock() {}

  static long now() {
    return System.nanoTime() / 1_000_000;
  }

  /** The deadline of a limit that runs from a start; 0 stands for no limit. */
  static long after(long start, long limit) {
    return limit <= 0 ? NEVER : start + Math.min(limit, NEVER / 4);
  }

  /** One wait on a monitor that the caller holds; false, without waiting, if time is up. */
  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  static boolean await(Object monitor, long deadline) throws InterruptedException {
    long left = deadline - now();
    if (left > 0) {
      monitor.wait(left > NEVER / 2 ? 0 : left);
    }
    return left > 0;
  }
}
