package symbreak.backend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts the processes of one backend, and sees to it that none outlives this object or us. */
public final class Solvers implements AutoCloseable {
  private final Watchdog watchdog = new Watchdog();
  private final List<Process> running = new ArrayList<>();
  private final Backend backend;
  private final boolean substituted;
  private final @Nullable Path natives;
  private final int megabytes;
  private final String inputName;
  private long firstStart;
  private int started;
  private boolean closed;

  /**
   * Prepares the backend.
   *
   * @param megabytes the memory limit of each process, or 0
   * @param inputName what the solver's messages should call its input
   */
  public Solvers(Backend wanted, int megabytes, String inputName) throws IOException {
    boolean embedded = wanted.dialect() == Dialect.EMBEDDED;
    natives = embedded ? new NativeCache(watchdog).locate() : null;
    substituted = embedded && natives == null;
    backend = substituted ? Backend.SMTINTERPOL : wanted;
    this.megabytes = megabytes;
    this.inputName = inputName;
  }

  public Backend backend() {
    return backend;
  }

  /** Whether SMTInterpol serves because the embedded Z3 does not load. */
  public boolean isSubstituted() {
    return substituted;
  }

  public synchronized int started() {
    return started;
  }

  /** A fresh solver that waits for commands. Its stderr is dropped until someone asks for it. */
  public Solver start() throws IOException {
    return start(null);
  }

  /** A fresh solver whose stderr goes to {@code errors} from its first byte. */
  public synchronized Solver start(@Nullable OutputStream errors) throws IOException {
    long now = System.nanoTime() / 1_000_000;
    if (started++ == 0) {
      firstStart = now;
    }
    ProcessBuilder builder = new ProcessBuilder(command(now - firstStart));
    if (backend.program().isEmpty()) {
      // Z3 runs on a second thread, which glibc would give a slower arena of its own.
      builder.environment().put("MALLOC_ARENA_MAX", "1");
      builder.environment().remove("JAVA_TOOL_OPTIONS");
    }
    return new Solver(this, spawn(builder), backend.dialect(), inputName, errors);
  }

  /** Runs the backend's program on our own standard streams, and gives its exit code. */
  public int runUnchanged(List<String> arguments) throws IOException, InterruptedException {
    // Only the standard streams are inherited, so the shell's <(...) is reached through us.
    String ours = "/proc/" + ProcessHandle.current().pid() + "/fd/$2";
    List<String> reachable = new ArrayList<>(arguments);
    reachable.replaceAll(word -> word.replaceFirst("^/(dev|proc/self)/fd/(\\d+)$", ours));
    Process process = spawn(withProgram(reachable).inheritIO());
    int exitCode = process.waitFor();
    kill(process);
    return exitCode;
  }

  /** What the backend's program prints on stdout when given these arguments and no input. */
  public String outputOf(List<String> arguments) throws IOException {
    Process process = spawn(withProgram(arguments).redirectError(Redirect.DISCARD));
    try {
      process.getOutputStream().close();
      return new String(process.getInputStream().readAllBytes(), ISO_8859_1);
    } finally {
      kill(process);
    }
  }

  /** The solver's name and version, on one line. */
  public String version() throws IOException, InterruptedException {
    Dialect dialect = backend.dialect();
    if (dialect == Dialect.Z3 || dialect.isCvc()) {
      return outputOf(List.of("--version")).split("\n", -1)[0];
    }
    Solver solver = start();
    StringBuilder quoted = new StringBuilder();
    solver.send("(get-info :name)(get-info :version)");
    solver.closeInput();
    for (String line = solver.readLine(); line != null; line = solver.readLine()) {
      if (line.startsWith("(:") && line.indexOf('"') < line.lastIndexOf('"')) {
        quoted.append(quoted.isEmpty() ? "" : " version ");
        quoted.append(line, line.indexOf('"') + 1, line.lastIndexOf('"'));
      }
    }
    solver.awaitExit();
    return quoted.isEmpty()
        ? backend.program()
        : quoted + (dialect == Dialect.EMBEDDED ? " - 64 bit" : "");
  }

  private ProcessBuilder withProgram(List<String> arguments) {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, backend.program());
    return new ProcessBuilder(command);
  }

  private List<String> command(long elapsedMillis) {
    if (natives != null) {
      return embeddedCommand(natives);
    }
    if (backend.dialect() == Dialect.SMTINTERPOL) {
      return SmtInterpolWorker.command(megabytes);
    }
    List<String> command = new ArrayList<>();
    if (megabytes > 0 && backend.dialect() != Dialect.Z3) {
      String limit = "ulimit -c 0; ulimit -d " + 1024L * megabytes + " && exec \"$@\"";
      command.addAll(List.of("/bin/sh", "-c", limit, "sh"));
    }
    command.add(backend.program());
    command.addAll(backend.flagsAfter(elapsedMillis));
    if (megabytes > 0 && backend.dialect() == Dialect.Z3) {
      command.add("-memory:" + megabytes);
    }
    return command;
  }

  /** Turns z3's flags into the worker's. The run's time limit is the caller's to enforce. */
  private List<String> embeddedCommand(Path folder) {
    List<String> command = NativeCache.workerCommand(folder);
    for (String flag : backend.flags()) {
      String value = flag.substring(flag.indexOf(':') + 1);
      if (flag.equals("-st") || flag.equals("-nw") || !flag.startsWith("-")) {
        command.add(flag);
      } else if (flag.equals("-model")) {
        command.add("dump_models=true");
      } else if (flag.startsWith("-t:")) {
        command.add("timeout=" + value);
      } else if (flag.startsWith("-v:")) {
        command.add("verbose=" + value);
      } else if (flag.startsWith("-memory:")) {
        command.add("memory_max_size=" + value);
      }
    }
    if (megabytes > 0) {
      command.add("memory_max_size=" + megabytes);
    }
    return command;
  }

  /** A solver gets no input before the watchdog knows it, so it never works unwatched. */
  private synchronized Process spawn(ProcessBuilder builder) throws IOException {
    if (closed) {
      throw new IOException("the run is over");
    }
    Process process = builder.start();
    running.add(process);
    watchdog.watch(running);
    return process;
  }

  void signal(String name, Process process) {
    watchdog.signal(name, process);
  }

  /** Kills a process and what it started. Its streams stay open for whoever is reading them. */
  void kill(Process process) {
    if (process.isAlive()) {
      boolean mayHaveChildren = !backend.program().isEmpty();
      List<ProcessHandle> children = mayHaveChildren ? process.descendants().toList() : List.of();
      process.toHandle().destroyForcibly();
      for (ProcessHandle child : children) {
        child.destroyForcibly();
      }
    }
    synchronized (this) {
      if (running.remove(process)) {
        watchdog.watch(running);
      }
    }
  }

  /** Kills every process and waits until they are gone. */
  @Override
  public void close() {
    List<Process> remaining;
    synchronized (this) {
      closed = true;
      remaining = List.copyOf(running);
    }
    for (Process process : remaining) {
      kill(process);
    }
    watchdog.close();
    try {
      for (Process process : remaining) {
        process.waitFor();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
