package symbreak.portfolio;

/** Starts the threads of a session. None keeps the JVM alive. */
final class Threads {
  /** Analysis is iterative, but a parser or a sort may still recurse a little. */
  private static final long STACK_BYTES = 16L << 20;

  private Threads() {}

  static Thread start(String role, Runnable work) {
    Thread thread = new Thread(null, work, "symbreak-" + role, STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
