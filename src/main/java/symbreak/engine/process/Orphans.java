package symbreak.engine.process;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Ends what a solver has started and left, as the z3 of a wrapper script that has died. It is no
 * descendant of ours any more, so it is known by a variable that it has inherited.
 *
 * <p>That takes a pass over all processes, which is made only if a dead solver's stderr stays open.
 * If nobody was reading that, the JDK has closed all its pipes, and the orphan's input has ended.
 */
final class Orphans {
  private static final String VARIABLE = "SYMBREAK_RUN";
  private static final long PATIENCE_MILLIS = 100;

  /** After the name in /proc/PID/stat. */
  private static final int PROCESS_GROUP = 2;

  private final String run = ProcessHandle.current().pid() + "-" + System.nanoTime();
  private final List<Thread> listeners = new ArrayList<>();

  void mark(ProcessBuilder solver) {
    solver.environment().put(VARIABLE, run);
  }

  /** This thread reads a solver's stderr to its end. */
  synchronized void noteListener(Thread listener) {
    listeners.removeIf(earlier -> !earlier.isAlive());
    listeners.add(listener);
  }

  /** Kills them, and any that they start meanwhile. The solvers must have ended. */
  void kill() throws InterruptedException {
    if (!isStderrHeld()) {
      return;
    }
    Set<Long> killed = new HashSet<>();
    for (List<Long> found = find(); killed.addAll(found); found = find()) {
      found.forEach(pid -> ProcessHandle.of(pid).ifPresent(ProcessHandle::destroyForcibly));
    }
  }

  private synchronized boolean isStderrHeld() throws InterruptedException {
    for (Thread listener : listeners) {
      listener.join(PATIENCE_MILLIS);
      if (listener.isAlive()) {
        return true;
      }
    }
    return false;
  }

  /** One that has left our process group is meant to stay, as a shared ssh connection is. */
  private List<Long> find() {
    String group = groupOf("self");
    String mark = VARIABLE + "=" + run + "\0";
    List<Long> found = new ArrayList<>();
    for (long pid : Cores.processIds()) {
      if (groupOf(Long.toString(pid)).equals(group)
          && Cores.readIfThere("/proc/" + pid + "/environ").contains(mark)) {
        found.add(pid);
      }
    }
    return found;
  }

  private static String groupOf(String process) {
    String[] fields = Cores.statOf(process);
    return fields.length == 0 ? "" : fields[PROCESS_GROUP];
  }
}
