package symbreak.portfolio;

/** Starts the threads of a session. None keeps the JVM alive. */
final class Threads {
  private Threads() {}

  static Thread start(String role, Runnable work) {
    Thread thread = new Thread(work, "symbreak-" + role);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
