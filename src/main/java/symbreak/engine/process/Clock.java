package symbreak.engine.process;

/** Monotonic time in milliseconds. */
public final class Clock {
  /** Later than any deadline, yet safe to add to. */
  public static final long NEVER = Long.MAX_VALUE / 4;

  private Clock() {}

  public static long now() {
    return System.nanoTime() / 1_000_000;
  }

  /**
   * When a limit on this process's run began: at the start of the process, which on a crowded
   * machine is long ago. At most a quarter of the limit is taken to have gone.
   */
  public static long startOfLimit(long limitMillis) {
    long now = now();
    return limitMillis == 0 ? now : now - Math.min(Cores.ageMillis(), limitMillis / 4);
  }

  /** The deadline of a limit that runs from a start; 0 stands for no limit. */
  public static long after(long start, long limit) {
    return limit <= 0 ? NEVER : start + Math.min(limit, NEVER / 4);
  }

  /** One wait on a monitor that the caller holds; false, without waiting, if time is up. */
  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  public static boolean await(Object monitor, long deadline) throws InterruptedException {
    long left = deadline - now();
    if (left > 0) {
      monitor.wait(left > NEVER / 2 ? 0 : left);
    }
    return left > 0;
  }
}
