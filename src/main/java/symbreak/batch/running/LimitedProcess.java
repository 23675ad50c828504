package symbreak.batch.running;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import symbreak.batch.store.RunLimits;
import symbreak.engine.process.Launch;
import symbreak.engine.process.Threads;

/** Runs a command in a session of its own, under limits, and measures its whole process tree. */
public final class LimitedProcess {
  /**
   * The session's leader. Its stdin is a pipe from us, so the guard's read ends when we die in any
   * way, and takes the process group along. The last line gives the exact CPU time of all that was
   * waited for, however short-lived.
   */
  private static final String LEADER =
      """
      scratch=$1; shift
      exec 3<&0 </dev/null
      { read -r _ <&3; [ -z "$scratch" ] || rm -f -- "$scratch"; kill -s KILL 0; } >/dev/null 2>&1 &
      "$@" 3<&-
      code=$?
      echo >&2; times >&2
      exit $code
      """;

  private static final Pattern TIMES = Pattern.compile("(\\d+)m([\\d.,]+)s (\\d+)m([\\d.,]+)s");
  private static final int LONGEST_LINE = 1 << 20;
  private static final long DRAIN_MILLIS = 5000;

  /** What a process tree used. */
  record Usage(int exitCode, double wallSeconds, double cpuSeconds, double peakMemoryMb) {}

  private final RunLimits limits;
  private final Consumer<String> stdout;
  private final Consumer<String> stderr;
  private volatile double reapedSeconds;

  /** The consumers get lines, each on a thread of its own. */
  LimitedProcess(RunLimits limits, Consumer<String> stdout, Consumer<String> stderr) {
    this.limits = limits;
    this.stdout = stdout;
    this.stderr = stderr;
  }

  public static void requireLinux() throws IOException {
    if (!Files.exists(Path.of("/proc/self/stat"))) {
      throw new IOException("sweep needs Linux: it measures its runs through /proc");
    }
  }

  /**
   * Returns when the command has ended or passed a limit, and nothing of it is left.
   *
   * @param scratch a file to remove if we are killed; empty for none
   */
  Usage run(List<String> command, String scratch) throws IOException, InterruptedException {
    List<String> wrapped = new ArrayList<>(List.of("setsid", "sh", "-c", LEADER, "sh", scratch));
    wrapped.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(wrapped);
    // Editing the sources during a sweep must not change the solver, or put a build on the clock.
    builder.environment().put("SYMBREAK_NO_REBUILD", "1");
    Process process = Launch.start(builder);
    long start = System.nanoTime();
    CompletableFuture<Long> end = process.onExit().thenApply(ended -> System.nanoTime());
    List<Thread> readers =
        List.of(
            Threads.start("stdout", () -> splitLines(process.getInputStream(), stdout)),
            Threads.start("stderr", () -> splitLines(process.getErrorStream(), this::errorLine)));
    ProcessTree tree = new ProcessTree(process.pid());
    try {
      watch(process, tree, start);
    } finally {
      tree.kill();
    }
    int exitCode = process.waitFor();
    for (Thread reader : readers) {
      reader.join(DRAIN_MILLIS);
    }
    return new Usage(
        exitCode,
        (end.join() - start) / 1e9,
        Math.max(tree.cpuSeconds(), reapedSeconds),
        tree.peakMemoryMb());
  }

  private void watch(Process process, ProcessTree tree, long start) throws InterruptedException {
    while (true) {
      tree.sample();
      double elapsed = (System.nanoTime() - start) / 1e9;
      if (elapsed >= limits.wallSeconds()
          || tree.cpuSeconds() > limits.cpuSecondsFor(1)
          || tree.peakMemoryMb() > limits.memoryMb()) {
        return;
      }
      // Sampling thins out with age, which keeps both its relative error and its cost small.
      double interval = Math.min(Math.max(elapsed / 50, 0.02), 0.2);
      double pause = Math.min(interval, limits.wallSeconds() - elapsed);
      if (process.waitFor((long) (pause * 1e9), TimeUnit.NANOSECONDS)) {
        return;
      }
    }
  }

  private void errorLine(String line) {
    Matcher times = TIMES.matcher(line);
    if (times.matches()) {
      // The children's line comes last.
      reapedSeconds = seconds(times, 1) + seconds(times, 3);
    } else {
      stderr.accept(line);
    }
  }

  private static double seconds(Matcher times, int group) {
    return 60 * Double.parseDouble(times.group(group))
        + Double.parseDouble(times.group(group + 1).replace(',', '.'));
  }

  /** Lines are cut short, so that a solver that prints without end cannot exhaust our memory. */
  private static void splitLines(InputStream stream, Consumer<String> consumer) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (InputStream in = new BufferedInputStream(stream)) {
      for (int b = in.read(); b >= 0; b = in.read()) {
        if (b == '\n') {
          consumer.accept(line.toString(StandardCharsets.UTF_8).strip());
          line.reset();
        } else if (line.size() < LONGEST_LINE) {
          line.write(b);
        }
      }
      consumer.accept(line.toString(StandardCharsets.UTF_8).strip());
    } catch (IOException e) {
      consumer.accept("(error \"lost the solver's output: " + e.getMessage() + "\")");
    }
  }
}
