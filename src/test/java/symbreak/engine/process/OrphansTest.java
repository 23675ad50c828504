package symbreak.engine.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import symbreak.testing.Programs;

/** Wrapper scripts that end, and leave a child that holds their stderr. */
class OrphansTest {
  @TempDir Path folder;

  private final List<ProcessHandle> orphans = new ArrayList<>();

  @AfterEach
  void killTheRest() {
    orphans.forEach(ProcessHandle::destroyForcibly);
  }

  @Test
  void anOrphanEndsWithItsOwnRunOnly() throws Exception {
    try (Solvers other = wrapper("")) {
      ProcessHandle stranger = abandon(other);
      ProcessHandle orphan;
      try (Solvers solvers = wrapper("")) {
        orphan = abandon(solvers);
      }
      assertTrue(endsWithin(10_000, orphan));
      assertFalse(endsWithin(100, stranger));
    }
  }

  @Test
  void aDaemonIsSpared() throws Exception {
    ProcessHandle daemon;
    try (Solvers solvers = wrapper(Programs.require("setsid"))) {
      daemon = abandon(solvers);
    }
    assertFalse(endsWithin(100, daemon));
  }

  /** Only in a namespace of its own can a test choose the next process id. */
  @Test
  void aProcessWithTheIdOfADaemonsParentIsNotTakenForDead() throws Exception {
    List<String> command =
        new ArrayList<>(List.of(Programs.require("unshare"), "-Urpf", "--mount-proc", "env"));
    if (Programs.run(Map.of(), "", command).exitCode() != 0) {
      Programs.missing("support for user namespaces");
    }
    String classes = System.getProperty("java.class.path");
    command.addAll(List.of(Jvm.program(), "-cp", classes, ReusedId.class.getName()));
    Programs.Outcome outcome = Programs.run(Map.of(), "", command);
    assertEquals("7\n", outcome.stdout(), outcome.stderr());
  }

  /** Prints the exit code of a process that gets the id of one which has ended with 3. */
  static final class ReusedId {
    public static void main(String[] arguments) throws Exception {
      Path lastId = Path.of("/proc/sys/kernel/ns_last_pid");
      Process parent = new ProcessBuilder("sh", "-c", "sleep 60 & read -r _; exit 3").start();
      new Diagnostics(parent.getErrorStream(), line -> line, null).start();
      awaitListeners();
      parent.getOutputStream().close();
      parent.waitFor();
      Files.writeString(lastId, Long.toString(parent.pid() - 1));
      System.out.println(Launch.start(new ProcessBuilder("sh", "-c", "exit 7")).waitFor());
    }
  }

  /** The child says its id once it is what it will be, and the wrapper ends with its input. */
  private Solvers wrapper(String prefix) throws IOException {
    Path script = Files.createTempFile(folder, "solver", "");
    Files.writeString(
        script, "#!/bin/sh\n" + prefix + " sh -c 'echo $$; exec sleep 1000' &\nread -r _\n");
    script.toFile().setExecutable(true);
    return new Solvers(Backend.named(script.toString()), 0, "<stdin>");
  }

  private ProcessHandle abandon(Solvers solvers) throws Exception {
    Solver solver = solvers.start();
    ProcessHandle orphan =
        ProcessHandle.of(Long.parseLong(solver.readLine().strip())).orElseThrow();
    orphans.add(orphan);
    awaitListeners();
    solver.closeInput();
    solver.awaitExit();
    return orphan;
  }

  /** The JDK closes a dead process's pipes unless a thread is blocked on one. */
  private static void awaitListeners() throws Exception {
    Programs.waitUntil(
        "the listeners block",
        () ->
            Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey() instanceof Diagnostics)
                .allMatch(thread -> List.of(thread.getValue()).toString().contains("readBytes")));
  }

  private static boolean endsWithin(long millis, ProcessHandle process)
      throws InterruptedException {
    for (long end = Clock.now() + millis; Clock.now() < end; Thread.sleep(10)) {
      if (Programs.isGone(process)) {
        return true;
      }
    }
    return false;
  }
}
