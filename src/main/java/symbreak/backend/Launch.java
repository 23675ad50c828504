package symbreak.backend;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command lines that start solvers, within the user's limits. */
final class Launch {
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

  /**
   * A solver that starts late, with its limits cut to what is left of them.
   *
   * @param processorLimit a shell command that lowers the limit on processor time, or nothing
   */
  ProcessBuilder of(Backend backend, long elapsedMillis, String processorLimit) throws IOException {
    List<String> command = new ArrayList<>();
    String limits = processorLimit;
    if (backend.dialect() == Dialect.EMBEDDED) {
      command.addAll(embedded(backend));
    } else if (backend.dialect() == Dialect.SMTINTERPOL) {
      command.addAll(SmtInterpolWorker.command(megabytes));
    } else if (backend.program().isEmpty()) {
      command.addAll(Hosts.command(backend, this, megabytes));
    } else {
      command.add(backend.program());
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
    if (backend.program().isEmpty()) {
      // Z3 runs on a second thread, which glibc would give a slower arena of its own.
      builder.environment().put("MALLOC_ARENA_MAX", "1");
      builder.environment().remove("JAVA_TOOL_OPTIONS");
    }
    return builder;
  }

  /** Turns z3's flags into the worker's. The run's time limit is the caller's to enforce. */
  private List<String> embedded(Backend backend) throws IOException {
    Path folder = natives();
    if (folder == null) {
      throw new IOException("the embedded Z3 cannot be loaded");
    }
    List<String> command = NativeCache.workerCommand(folder);
    for (String flag : backend.flags()) {
      String value = flag.substring(flag.indexOf(':') + 1);
      if (flag.equals("-st")
          || flag.equals("-nw")
          || !flag.startsWith("-")
          || flag.startsWith(Backend.EMBEDDED_CNF)) {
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
}
