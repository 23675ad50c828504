package symbreak.engine.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command lines that start solvers, within the user's limits. */
public final class Launch {
  private final Watchdog watchdog;
  private final int megabytes;
  private @Nullable Path natives;

  Launch(Watchdog watchdog, int megabytes) {
    this.watchdog = watchdog;
    this.megabytes = megabytes;
  }

  /** The folder from which the embedded Z3 loads; null if it does not load. */
  @Nullable Path natives() throws IOException {
    if (natives == null) {
      natives = new NativeCache(watchdog).locate();
    }
    return natives;
  }

  public Path requireNatives() throws IOException {
    Path folder = natives();
    if (folder == null) {
      throw new IOException("the embedded Z3 cannot be loaded");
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
        limits += "ulimit -c 0; ulimit -d " + 1024L * megabytes + " && ";
      }
    }
    if (!limits.isEmpty()) {
      command.addAll(0, List.of("/bin/sh", "-c", limits + "exec \"$@\"", "sh"));
    }
    ProcessBuilder builder = new ProcessBuilder(command);
    if (backend.program() instanceof Program.Worker) {
      // Z3 runs on a second thread, which glibc would give a slower arena of its own.
      builder.environment().put("MALLOC_ARENA_MAX", "1");
      builder.environment().remove("JAVA_TOOL_OPTIONS");
    }
    return builder;
  }
}
