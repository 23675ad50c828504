package symbreak.engine.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Starts programs, and makes the command lines of solvers within the user's limits. */
public final class Launch {
  private final Watchdog watchdog;
  private final int megabytes;
  private final Map<Bundle, Path> folders = new ConcurrentHashMap<>();

  Launch(Watchdog watchdog, int megabytes) {
    this.watchdog = watchdog;
    this.megabytes = megabytes;
  }

  /**
   * Starts a program that may be started twice. The JDK keeps a process's exit code, by its id, for
   * as long as one of our threads is blocked on a pipe that its orphan holds. A new process with
   * that id gets the old code at once, and has its pipes closed.
   */
  public static Process start(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    while (!process.isAlive() && process.toHandle().isAlive()) {
      process.toHandle().destroyForcibly();
      process = builder.start();
    }
    return process;
  }

  /** The folder from which a bundle loads; null if it does not load. */
  @Nullable Path folderOf(Bundle bundle) {
    Path folder = folders.get(bundle);
    if (folder == null && (folder = new NativeCache(watchdog, bundle).locate()) != null) {
      folders.put(bundle, folder);
    }
    return folder;
  }

  public Path require(Bundle bundle) throws IOException {
    Path folder = folderOf(bundle);
    if (folder == null) {
      throw new IOException(bundle.title() + " cannot be loaded");
    }
    return folder;
  }

  /** The memory limit of each process, or 0. */
  public int megabytes() {
    return megabytes;
  }

  /**
   * A solver that starts late, with its limits cut to what is left of them.
   *
   * @param processorLimit a shell command that lowers the limit on processor time, or nothing
   */
  ProcessBuilder of(Backend backend, long elapsedMillis, String processorLimit) throws IOException {
    List<String> command = new ArrayList<>();
    String limits = processorLimit;
    if (backend.program() instanceof Program.Worker worker) {
      command.addAll(worker.command(backend.flags(), this));
    } else {
      command.add(backend.path());
      command.addAll(backend.flagsAfter(elapsedMillis));
      String memoryFlag = backend.dialect().controls().memoryFlag();
      if (megabytes > 0 && !memoryFlag.isEmpty()) {
        command.add(memoryFlag + megabytes);
      } else if (megabytes > 0) {
        limits += memoryLimit();
      }
    }
    return builder(command, limits, backend.program() instanceof Program.Worker);
  }

  /** The worker of a bundle, which has no flag of its own to limit its memory. */
  ProcessBuilder of(Bundle bundle, String processorLimit) throws IOException {
    return builder(
        bundle.command(require(bundle)),
        processorLimit + (megabytes > 0 ? memoryLimit() : ""),
        true);
  }

  private String memoryLimit() {
    return "ulimit -c 0; ulimit -d " + 1024L * megabytes + " && ";
  }

  private static ProcessBuilder builder(List<String> command, String limits, boolean isWorker) {
    if (!limits.isEmpty()) {
      command.addAll(0, List.of("/bin/sh", "-c", limits + "exec \"$@\"", "sh"));
    }
    ProcessBuilder builder = new ProcessBuilder(command);
    if (isWorker) {
      // The solver runs on a second thread, which glibc would give a slower arena of its own.
      builder.environment().put("MALLOC_ARENA_MAX", "1");
      builder.environment().remove("JAVA_TOOL_OPTIONS");
    }
    return builder;
  }
}
