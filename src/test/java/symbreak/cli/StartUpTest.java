package symbreak.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import symbreak.testing.Programs;

/** Each of these costs a cold JVM tens of milliseconds, which an easy query must not pay. */
class StartUpTest {
  private static final List<String> SLOW_TO_LOAD =
      List.of("java.lang.runtime.ObjectMethods", "picocli.", "com.google.", "org.antlr.");

  @Test
  void anEasyQueryLoadsNothingSlow(@TempDir Path folder) throws IOException {
    Path log = folder.resolve("classes");
    // On a busy machine a race would begin its analysis, which may load anything.
    List<String> command =
        List.of(Programs.LAUNCHER, "--schedule=plain", "--backend", Programs.require("z3"));
    Programs.Outcome outcome =
        Programs.run(
            Map.of("SYMBREAK_JAVA_OPTS", "-Xlog:class+load:file=" + log),
            "(declare-const x Int)(assert (> x 0))(check-sat)",
            command);
    assertEquals("sat\n", outcome.stdout());
    String loaded = Files.readString(log);
    assertTrue(loaded.contains("symbreak.session.smt.Session "));
    SLOW_TO_LOAD.forEach(name -> assertFalse(loaded.contains(name), name));
  }
}
