package symbreak.engine.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.reading.Command;

/** Starts solver processes, and sees to it that none outlives this object or us. */
public final class Solvers implements AutoCloseable {
  private final Watchdog watchdog = new Watchdog();
  private final Scratch scratch = new Scratch(watchdog);
  private final Orphans orphans = new Orphans();
  private final List<Process> running = new ArrayList<>();
  private final Versions versions = new Versions(this);
  private final Set<String> reported = new HashSet<>();
  private final boolean substituted;
  private final Launch launch;
  private final String inputName;
  private final long created = System.nanoTime();
  private volatile Backend backend;
  private @Nullable OutputStream warnings;
  private long spentMillis;
  private int started;
  private boolean closed;
  private volatile boolean hidesObjectives;
  private volatile boolean mayHaveChildren;

  /**
   * Prepares the backend.
   *
   * @param megabytes the memory limit of each process, or 0
   * @param inputName what the solver's messages should call its input
   */
  public Solvers(Backend wanted, int megabytes, String inputName) throws IOException {
    launch = new Launch(watchdog, megabytes);
    substituted = wanted.dialect() == Dialect.EMBEDDED && launch.folderOf(Z3Bundle.BUNDLE) == null;
    backend = substituted ? Backend.SMTINTERPOL : wanted;
    this.inputName = inputName;
  }

  public Backend backend() {
    return backend;
  }

  /** The row for the backend's own version. The first call may start a process to find it. */
  public Dialect exactDialect() {
    return exactDialect(backend);
  }

  Dialect exactDialect(Backend kind) {
    return versions.dialectOf(kind);
  }

  /**
   * Has later solvers start without {@code --incremental}, if that flag is why the backend would
   * refuse this {@code set-logic}. Says whether it is.
   */
  public boolean giveUpIncrementalUseFor(Command logic) throws IOException, InterruptedException {
    Backend single = backend.without(Backend.INCREMENTAL);
    boolean helps =
        !single.equals(backend)
            && !Arguments.keywordOf(logic).startsWith("QF_")
            && !accepts(backend, logic)
            && accepts(single, logic);
    if (helps) {
      backend = single;
    }
    return helps;
  }

  private boolean accepts(Backend kind, Command command) throws IOException, InterruptedException {
    try (Solver solver = start(kind, null)) {
      discount();
      return Conversation.ask(solver, List.of(command)).isGranted();
    }
  }

  /** From now on, a program other than the backend that fails to start is named here, once. */
  public synchronized void warnOn(OutputStream errors) {
    warnings = errors;
  }

  void reportFailedStart(Backend kind, String reason) {
    reportIdle(kind, "does not start; " + reason);
  }

  /** Says why a program of {@code --also} does no work. */
  public synchronized void reportIdle(Backend kind, String reason) {
    boolean added = kind.program() instanceof Program.Installed && !kind.equals(backend);
    if (warnings != null && added && !closed && reported.add(kind.path())) {
      String line = "symbreak: warning: " + kind.name() + " " + reason + "\n";
      try {
        warnings.write(line.getBytes(ISO_8859_1));
        warnings.flush();
      } catch (IOException e) {
        // There is nowhere left to say it.
      }
    }
  }

  /** Whether SMTInterpol serves because the embedded Z3 does not load. */
  public boolean isSubstituted() {
    return substituted;
  }

  /** From now on objectives are ours to meet, if the backend is known to have none. */
  public void hideObjectives() {
    hidesObjectives = backend.dialect().has(Trait.LACKS_OBJECTIVES);
  }

  public boolean hidesObjectives() {
    return hidesObjectives;
  }

  public synchronized int started() {
    return started;
  }

  /** A fresh solver that waits for commands. Its stderr is dropped until someone asks for it. */
  public Solver start() throws IOException {
    return start(backend, null);
  }

  /** A fresh solver of any kind, whose stderr goes to {@code errors} from its first byte. */
  public synchronized Solver start(Backend kind, @Nullable OutputStream errors) throws IOException {
    kind.requireSmtLib();
    try {
      return new Solver(this, startLane(kind, null), kind, inputName, errors);
    } catch (IOException e) {
      reportFailedStart(kind, String.valueOf(e.getMessage()));
      throw e;
    }
  }

  /** A solver within the user's limits, with a file or else a pipe as its standard input. */
  public synchronized Process startLane(Backend kind, @Nullable Path input) throws IOException {
    long elapsedMillis = started == 0 ? 0 : (System.nanoTime() - created) / 1_000_000;
    ProcessBuilder builder = launch.of(kind, elapsedMillis, processorLimit());
    return startLane(input == null ? builder : builder.redirectInput(input.toFile()));
  }

  /** The worker of a bundle, within the user's limits. The first start ever unpacks it. */
  public Process startWorker(Bundle bundle) throws IOException {
    return startLane(launch.of(bundle, processorLimit()).redirectError(Redirect.DISCARD));
  }

  private synchronized String processorLimit() {
    return spentMillis == 0 ? "" : ProcessorLimit.inherited().loweredBy(spentMillis);
  }

  /** Any process that works for a lane. */
  synchronized Process startLane(ProcessBuilder builder) throws IOException {
    started++;
    orphans.mark(builder);
    return spawn(builder);
  }

  /** This thread reads a lane's stderr. If it outlasts the lane, so has some child of that. */
  public void noteListener(Thread listener) {
    orphans.noteListener(listener);
  }

  /** The last process started was only tried out, and is no lane. */
  public synchronized void discount() {
    started--;
  }

  /** The name for a temporary file, which is gone at the end, however we end. */
  public synchronized Path scratchFile(String extension) throws IOException {
    requireOpen();
    return scratch.newFile(extension);
  }

  /** Has temporary files kept below this folder. */
  public synchronized void keepScratchIn(Path folder) {
    scratch.keepIn(folder);
  }

  /**
   * Takes the time of a plain lane that is given up off the {@link ProcessorLimit} of later ones.
   */
  public synchronized void charge(long processorMillis) {
    spentMillis += processorMillis;
  }

  /** The backend's program on these arguments, with our stdin and stderr. */
  public Process startUnchanged(List<String> arguments) throws IOException {
    return spawn(withProgram(arguments).inheritIO().redirectOutput(Redirect.PIPE));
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
    return outputOf(withProgram(arguments));
  }

  String outputOf(ProcessBuilder builder) throws IOException {
    Process process = spawn(builder.redirectError(Redirect.DISCARD));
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
    if (dialect.has(Trait.HAS_VERSION_FLAG)) {
      return outputOf(List.of("--version")).split("\n", -1)[0];
    }
    if (dialect == Dialect.DIMACS) {
      String first = outputOf(List.of("--version")).split("\n", -1)[0];
      // cryptominisat5 prints a comment, the others a bare number, and minisat has no such flag.
      return first.startsWith("c ")
          ? first.substring(2)
          : backend.name() + (first.matches("\\S+") ? " " + first : "");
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
        ? (backend.program() instanceof Program.Installed installed
            ? installed.path()
            : backend.name())
        : quoted + (dialect == Dialect.EMBEDDED ? " - 64 bit" : "");
  }

  private ProcessBuilder withProgram(List<String> arguments) {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, backend.path());
    return new ProcessBuilder(command);
  }

  /** A solver gets no input before the watchdog knows it, so it never works unwatched. */
  private synchronized Process spawn(ProcessBuilder builder) throws IOException {
    requireOpen();
    mayHaveChildren |= !builder.command().get(0).equals(Jvm.program());
    Process process = Launch.start(builder);
    running.add(process);
    watchdog.watch(running);
    return process;
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new IOException("the run is over");
    }
  }

  /** Sends a signal by name. STOP and CONT reach descendants too. */
  public void signal(String name, Process process) {
    watchdog.signal(name, process);
  }

  /** Kills a process and what it started. Its streams stay open for whoever is reading them. */
  public void kill(Process process) {
    if (process.isAlive()) {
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
      if (mayHaveChildren) {
        orphans.kill();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    scratch.remove();
  }
}
