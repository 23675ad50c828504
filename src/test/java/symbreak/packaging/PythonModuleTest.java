package symbreak.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import org.junit.jupiter.api.Test;
import symbreak.testing.Programs;

/** Runs the module's own tests on the system's Python, for which Debian packages Z3Py. */
class PythonModuleTest {
  private static final String PYTHON = "/usr/bin/python3";

  @Test
  void itsTestsPass() {
    boolean installed =
        new File(PYTHON).canExecute()
            && Programs.run("", PYTHON, "-c", "import z3").exitCode() == 0;
    if (!installed) {
      Programs.missing("python3-z3");
    }
    Programs.Outcome outcome =
        Programs.run("", PYTHON, "-B", "-m", "unittest", "discover", "-s", "python");
    assertEquals(0, outcome.exitCode(), outcome.stderr());
    assertFalse(outcome.stderr().contains("Ran 0 tests"));
  }
}
