package symbreak.cli.solving;

import java.io.IOException;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import symbreak.session.cnf.CnfSolving;
import symbreak.session.smt.Session;

/**
 * SIGINT and SIGTERM. symbreak ends its lanes, shows the best solution of a search for an optimum,
 * and dies of the signal. A stand-in passes it to the backend and lets that decide: z3 answers
 * SIGINT with {@code unknown} and goes on.
 *
 * <p>Java's only way to handle signals is {@code sun.misc.Signal}, by reflection, which is slow to
 * load. So handlers are installed only once a run has outlasted a trivial query. Before that the
 * JVM exits on a signal, and the watchdog ends the lanes.
 */
final class Signals extends Thread {
  private static final long INSTALL_AFTER_MILLIS = 150;
  private static final long BACKEND_REACTION_MILLIS = 2000;
  private static final int SIGNALLED = 128;
  private static final Map<String, Integer> NUMBERS = Map.of("INT", 2, "TERM", 15);

  private final @Nullable Session session;
  private final @Nullable CnfSolving cnf;
  private final boolean forward;
  private volatile String received = "";
  private volatile boolean expired;

  Signals(Session session, boolean forward) {
    this(session, null, forward);
  }

  Signals(CnfSolving cnf) {
    this(null, cnf, false);
  }

  private Signals(@Nullable Session session, @Nullable CnfSolving cnf, boolean forward) {
    super("symbreak-signals");
    this.cnf = cnf;
    this.session = session;
    this.forward = forward;
    setDaemon(true);
    start();
  }

  @Override
  public void run() {
    try {
      Thread.sleep(INSTALL_AFTER_MILLIS);
      MethodType type = MethodType.methodType(void.class, Object.class);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              Class.forName("sun.misc.SignalHandler"),
              MethodHandles.lookup().bind(this, "handle", type));
      for (String name : NUMBERS.keySet()) {
        install(name, handler);
      }
    } catch (ReflectiveOperationException | InterruptedException | RuntimeException e) {
      // This runtime has no such handlers. The JVM's own remain.
    }
  }

  /** Called with a {@code sun.misc.Signal}, which prints as {@code SIGINT} or the like. */
  void handle(Object signal) throws InterruptedException {
    String name = signal.toString().substring("SIG".length());
    received = name;
    if (forward && session != null) {
      session.forward(name);
      if (name.equals("INT")) {
        return;
      }
      Thread.sleep(BACKEND_REACTION_MILLIS);
    }
    if (!forward && session != null && session.expire()) {
      expired = true;
      return;
    }
    int exitCode = SIGNALLED + NUMBERS.getOrDefault(name, 0);
    if (session != null) {
      session.cancel(exitCode);
    } else if (cnf != null) {
      cnf.cancel(exitCode);
    }
  }

  /**
   * That of the signal if it has ended a search for an optimum, unless the code tells of a
   * solution.
   */
  int exitCode(int usual) {
    return expired && usual < 10 ? SIGNALLED + NUMBERS.getOrDefault(received, 0) : usual;
  }

  /** If the signal that we got has ended the run, dies of it, so that our parent can tell. */
  void dieAsBackendDid(int exitCode) throws InterruptedException {
    String name = received;
    if (name.isEmpty() || exitCode != SIGNALLED + NUMBERS.getOrDefault(name, 0)) {
      return;
    }
    try {
      install(name, Class.forName("sun.misc.SignalHandler").getField("SIG_DFL").get(null));
      String kill = "kill -s " + name + " " + ProcessHandle.current().pid();
      new ProcessBuilder("/bin/sh", "-c", kill).start().waitFor();
    } catch (ReflectiveOperationException | IOException e) {
      // The exit code says the same to a shell.
    }
  }

  private static void install(String name, Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    signal
        .getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
        .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
  }
}
