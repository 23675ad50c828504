package symbreak.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import symbreak.testing.Programs;

/** A running program that a test talks to, one reply at a time. */
final class Live implements AutoCloseable {
  static final Path STAND_INS = Path.of("hybrid-runner/bin").toAbsolutePath();
  private static final int PATIENCE_SECONDS = 90;

  final Process process;
  private final BufferedReader replies;

  Live(Map<String, String> environment, String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    // A build in the background ignores SIGINT, and so would everything that it starts.
    builder.command().addAll(0, List.of("/usr/bin/env", "--default-signal=INT"));
    builder.environment().putAll(environment);
    process = builder.start();
    replies = process.inputReader(UTF_8);
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS).execute(this::close);
  }

  static String standIn(String solver) {
    return STAND_INS.resolve(solver).toString();
  }

  /** The environment of someone who has put the stand-ins first on PATH. */
  static Map<String, String> withStandIns(String options) {
    return Map.of("PATH", STAND_INS + ":" + System.getenv("PATH"), "SYMBREAK_OPTIONS", options);
  }

  void say(String commands) throws IOException {
    process.getOutputStream().write(commands.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  void expect(String commands, String... lines) throws IOException {
    say(commands);
    for (String line : lines) {
      assertEquals(
          line, replies.readLine(), commands.substring(0, Math.min(80, commands.length())));
    }
  }

  /** Waits for the watchdog and this many lanes, and gives them all. */
  List<ProcessHandle> awaitLanes(int lanes) throws Exception {
    Programs.waitUntil("lanes start", () -> process.children().count() > lanes);
    return process.descendants().toList();
  }

  void signal(String name) {
    assertEquals(
        0, Programs.run("", "sh", "-c", "kill -s " + name + " " + process.pid()).exitCode());
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
