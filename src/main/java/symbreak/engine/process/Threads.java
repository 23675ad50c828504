package symbreak.engine.process;

/** Starts the threads of a run. None keeps the JVM alive. */
public final class Threads {
  private Threads() {}

  public static Thread start(String role, Runnable work) {
    Thread thread = new Thread(work, "symbreak-" + role);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
