package symbreak.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Finds and runs the programs that tests talk to. */
public final class Programs {
  public static final String LAUNCHER =
      Path.of("hybrid-runner/symbreak").toAbsolutePath().toString();

  private static final int PATIENCE_SECONDS = 400;
  private static final int WAIT_SECONDS = 90;

  private Programs() {}

  /** What a finished program left behind. */
  public record Outcome(int exitCode, String stdout, String stderr) {}

  /** The program's path. If it is missing, the test is skipped, or fails when CI asks for that. */
  public static String require(String name) {
    for (String folder : (System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator)) {
      Path candidate = Path.of(folder, name);
      if (Files.isExecutable(candidate)) {
        return candidate.toString();
      }
    }
    return missing(name);
  }

  /** Skips the test, or fails it when CI asks for that. */
  public static String missing(String name) {
    String message = name + " is not installed";
    return Boolean.getBoolean("symbreak.requirePrograms") ? fail(message) : abort(message);
  }

  public static Outcome run(String stdin, String... command) {
    return run(Map.of(), stdin, List.of(command));
  }

  public static Outcome run(Map<String, String> environment, String stdin, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().putAll(environment);
    return run(builder, stdin.getBytes(StandardCharsets.UTF_8));
  }

  public static Outcome run(ProcessBuilder builder, byte[] stdin) {
    try {
      Path in = Files.write(Files.createTempFile("stdin", ""), stdin);
      Path out = Files.createTempFile("stdout", "");
      Path err = Files.createTempFile("stderr", "");
      try {
        builder.redirectInput(in.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
        Process process = builder.start();
        if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          process.destroyForcibly();
          fail(builder.command() + " hangs");
        }
        return new Outcome(process.exitValue(), text(out), text(err));
      } finally {
        Files.delete(in);
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public static void waitUntil(String what, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertTrue(tries < WAIT_SECONDS * 20, what);
      Thread.sleep(50);
    }
  }

  /** Whether a process has ended, also if nobody has reaped it. */
  public static boolean isGone(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/status")).contains("zombie");
    } catch (IOException e) {
      return !process.isAlive();
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
