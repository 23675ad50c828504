package symbreak.engine.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import symbreak.testing.Programs;

@Tag("solvers")
class SolverTest {
  private final ByteArrayOutputStream errors = new ByteArrayOutputStream();

  @Test
  void complaintAtStartUpIsPassedOn() throws IOException, InterruptedException {
    try (Solvers solvers = z3("-nonsense")) {
      assertEquals(109, solvers.start(solvers.backend(), errors).awaitExit());
    }
    assertTrue(errors.toString(ISO_8859_1).contains("invalid command line option: -nonsense"));
  }

  @Test
  void slowReaderGetsEveryLine() throws IOException, InterruptedException {
    ByteArrayOutputStream slow =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            LockSupport.parkNanos(count < 50 ? 1_500_000_000L : 0);
          }
        };
    try (Solvers solvers = z3("-nonsense")) {
      solvers.start(solvers.backend(), slow).awaitExit();
    }
    assertTrue(slow.toString(ISO_8859_1).endsWith("z3 -h\n"), slow.toString(ISO_8859_1));
  }

  @Test
  void dismissedSolverKeepsItsLastWords() throws IOException, InterruptedException {
    try (Solvers solvers = z3("")) {
      Solver solver = solvers.start(solvers.backend(), errors);
      solver.send("(frobnicate)");
      solver.flush();
      assertEquals("unsupported\n", solver.readLine());
      int marker = solver.mark();
      solver.flush();
      assertEquals(marker, solver.markerIn(solver.readLine()));
      solver.dismiss();
    }
    assertTrue(errors.toString(ISO_8859_1).startsWith("; frobnicate"));
  }

  private static Solvers z3(String flags) throws IOException {
    return new Solvers(Backend.named(Programs.require("z3") + " " + flags), 0, "<stdin>");
  }
}
