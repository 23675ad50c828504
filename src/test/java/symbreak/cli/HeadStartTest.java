package symbreak.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;
import symbreak.testing.Programs.Outcome;

/**
 * An easy file goes through a stand-in without a JVM, and nothing shows of an attempt that fails.
 */
class HeadStartTest {
  private static final String EASY =
      "(declare-const x Int)(assert (< 0 x 2))(check-sat)(get-value (x))(echo \"50%\\n\")";

  @TempDir Path folder;

  /** A real solver may miss its tenth of a second on a busy machine. */
  @ParameterizedTest
  @CsvSource({"z3, ''", "z3, (get-proof)", "cvc4, ''", "cvc5, (oops"})
  void allThatShowsIsTheSolversOwn(String solver, String ending) throws IOException {
    String file = write("a file's.smt2", EASY + ending);
    assertEquals(
        Programs.run("", Programs.require(solver), file),
        Programs.run(Live.withStandIns(""), "", List.of(Live.standIn(solver), file)));
  }

  @Test
  void aQuickSolverNeedsNoJava() throws IOException {
    assertEquals(new Outcome(7, "out %s\n\n", "err\n"), withoutJava("", write("easy.smt2", EASY)));
  }

  @Test
  void optionsAndPipesGoToSymbreak() throws IOException {
    String file = write("easy.smt2", EASY);
    for (Outcome outcome :
        List.of(
            withoutJava("--stats", file), withoutJava("", "-in"), withoutJava("", "/dev/stdin"))) {
      assertEquals(new Outcome(0, "java\n", ""), outcome);
    }
  }

  @Test
  void whatAHardScriptPrintsOrWritesIsThereOnce() throws IOException {
    Path channel = folder.resolve("channel");
    String file =
        write(
            "hard.smt2",
            "(echo \"first\")(set-option :regular-output-channel \""
                + channel
                + "\")(echo \"once\")(set-option :regular-output-channel \"stdout\")"
                + Pigeons.script());
    Programs.require("z3");
    Outcome outcome =
        Programs.run(Live.withStandIns(""), "", List.of(Live.standIn("z3"), "-T:40", file));
    assertEquals("first\nunsat\n", outcome.stdout());
    assertEquals("once\n", Files.readString(channel));
  }

  private Outcome withoutJava(String options, String argument) throws IOException {
    Files.createDirectories(folder.resolve("bin"));
    new File(write("bin/java", "#!/bin/sh\necho java")).setExecutable(true);
    new File(write("z3", "#!/bin/sh\necho err >&2; printf 'out %%s\\n\\n'; exit 7"))
        .setExecutable(true);
    String path = Live.STAND_INS + ":" + folder + ":" + System.getenv("PATH");
    return Programs.run(
        Map.of("PATH", path, "JAVA_HOME", folder.toString(), "SYMBREAK_OPTIONS", options),
        "",
        List.of(Live.standIn("z3"), argument));
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
