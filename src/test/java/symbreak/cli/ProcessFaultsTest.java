package symbreak.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;
import symbreak.testing.Programs.Outcome;

/** Faults around the process: signals, streams, folders and first starts. */
class ProcessFaultsTest {
  private static final Outcome SAT = new Outcome(0, "sat\n", "");

  @TempDir Path cache;
  @TempDir Path temporary;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void useOwnFolders() {
    environment.put("XDG_CACHE_HOME", cache.toString());
    environment.put("TMPDIR", temporary.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "INT, 130, embedded, 2",
    "TERM, 143, z3, 2",
    "KILL, 137, embedded, 2",
    "KILL, 137, z3, 1",
    "KILL, 137, sh -c \"z3 -in; true\", 2"
  })
  void noLaneOutlivesASignal(String signal, int exitCode, String backend, String jobs)
      throws Exception {
    Programs.require("z3");
    // An unusable cache, so that there is a temporary folder to be left over.
    environment.put("XDG_CACHE_HOME", "/dev/null");
    String[] command = {
      Programs.LAUNCHER, "--backend", backend, "--jobs", jobs, "--strategies", "reseed"
    };
    try (Live live = new Live(environment, command)) {
      live.say(Pigeons.script());
      List<ProcessHandle> lanes = live.awaitLanes(2);
      live.signal(signal);
      assertEquals(exitCode, live.process.waitFor());
      Programs.waitUntil("the lanes end", () -> lanes.stream().allMatch(Programs::isGone));
      assertEquals(0, live.process.getInputStream().readAllBytes().length);
      assertEquals(List.of(), contents(temporary));
    }
  }

  @Test
  void closedStdoutEndsTheRunQuietly() throws Exception {
    try (Live live = new Live(Map.of(), Programs.LAUNCHER, "--strategies", "reseed")) {
      live.expect("(check-sat)(reset)", "sat");
      List<ProcessHandle> lanes = live.awaitLanes(1);
      live.process.getInputStream().close();
      live.say("(echo \"nobody listens\")");
      assertEquals(141, live.process.waitFor());
      assertEquals(0, live.process.getErrorStream().readAllBytes().length);
      assertTrue(lanes.stream().allMatch(Programs::isGone));
    }
  }

  @Test
  void unwritableCacheAndTemporaryFolderStillGiveZ3() throws IOException {
    // Permissions do not bind root, but nobody can write here.
    environment.put("XDG_CACHE_HOME", "/proc");
    assertEquals(SAT, solve());
    assertEquals(List.of(), contents(temporary));
    environment.put("TMPDIR", "/proc");
    assertEquals(SAT, solve());
  }

  @Test
  void whenEveryFolderIsFullSmtInterpolServes() throws IOException {
    solve();
    environment.put("XDG_CACHE_HOME", Files.createDirectory(cache.resolve("full")).toString());
    List<String> limited = List.of("sh", "-c", "ulimit -f 2000; exec \"$0\"", Programs.LAUNCHER);
    Outcome outcome =
        Programs.run(environment, "(declare-const p Bool)(assert p)(check-sat)", limited);
    assertEquals("sat\n", outcome.stdout());
    assertTrue(outcome.stderr().contains("using SMTInterpol"), outcome.stderr());
    assertEquals(List.of(), contents(cache.resolve("full/symbreak")));
    assertEquals(List.of(), contents(temporary));
  }

  @Test
  void theCacheIsPrivateMendsItselfAndIsShunnedIfOthersCanWrite() throws IOException {
    assertEquals(SAT, solve());
    Path root = cache.resolve("symbreak");
    assertEquals("rwx------", PosixFilePermissions.toString(Files.getPosixFilePermissions(root)));
    Path library = contents(root).get(0).resolve(System.mapLibraryName("z3"));
    Files.delete(library);
    assertEquals(SAT, solve());
    assertTrue(Files.exists(library));

    Files.writeString(library, "not the library");
    Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertEquals(SAT, solve());
  }

  @Test
  void twentyFirstStartsBuildOnceAndAllAnswer(@TempDir Path folder) throws Exception {
    Path checkout = Files.createDirectories(folder.resolve("a checkout/hybrid-runner")).getParent();
    Files.createFile(checkout.resolve("pom.xml"));
    Path launcher =
        Files.copy(Path.of(Programs.LAUNCHER), checkout.resolve("hybrid-runner/symbreak"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(launcher));
    // Like Maven, this is noisy and makes the jar before its libraries; unlike Maven, it counts.
    Path maven =
        Files.writeString(
            folder.resolve("mvn"),
            """
            #!/bin/sh
            echo building | tee -a builds
            mkdir target/lib && cp '%1$s/symbreak.jar' target && sleep 1 && cp '%1$s'/lib/* target/lib
            """
                .formatted(Path.of("target").toAbsolutePath()));
    maven.toFile().setExecutable(true);
    environment.put("PATH", folder + ":" + System.getenv("PATH"));
    List<Live> starts = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      starts.add(new Live(environment, link.toString()));
      starts.get(i).say("(check-sat)(exit)");
    }
    for (Live start : starts) {
      start.expect("", "sat");
      assertEquals(0, start.process.waitFor());
      assertEquals(0, start.process.getErrorStream().readAllBytes().length);
    }
    assertEquals("building\n", Files.readString(checkout.resolve("builds")));
    assertFalse(Files.isSymbolicLink(checkout.resolve("target/symbreak.lock")));
    assertEquals(1, contents(cache.resolve("symbreak")).size());
    assertEquals(List.of(), contents(temporary));
  }

  private Outcome solve() {
    return Programs.run(environment, "(check-sat)", List.of(Programs.LAUNCHER));
  }

  /** But for the notes of which version a z3 has. */
  private static List<Path> contents(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> !file.getFileName().toString().startsWith("version-")).toList();
    }
  }
}
