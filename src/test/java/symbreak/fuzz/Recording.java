package symbreak.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import symbreak.cli.InProcess;

/** What one run of a script left behind. */
record Recording(int exitCode, String stdout, String stderr, Map<String, String> statistics) {
  /** A script takes a few hundredths of this. One that takes the solver longer is passed over. */
  static final int SOLVER_SECONDS = 10;

  private static final int HANG_SECONDS = 120;

  /** Runs the trial's solver alone. The embedded Z3 has no program but symbreak's relay. */
  static Recording ofSolver(Trial trial, String script)
      throws ExecutionException, IOException, InterruptedException, TimeoutException {
    byte[] bytes = script.getBytes(UTF_8);
    if (trial.isEmbedded()) {
      Trial relay = new Trial(trial.backend(), List.of("--schedule=plain"), false, trial.lines());
      return ofSymbreak(relay, new ByteArrayInputStream(bytes), new ByteArrayOutputStream());
    }
    Path input = Files.write(Files.createTempFile("trial", ".smt2"), bytes);
    Process process =
        new ProcessBuilder(trial.solverCommand()).redirectInput(input.toFile()).start();
    try {
      return Patience.await(
          SOLVER_SECONDS,
          () -> {
            String stdout = new String(process.getInputStream().readAllBytes(), UTF_8);
            String stderr = new String(process.getErrorStream().readAllBytes(), UTF_8);
            return new Recording(process.waitFor(), stdout, stderr, Map.of());
          });
    } finally {
      process.destroyForcibly();
      Files.delete(input);
    }
  }

  /** Runs symbreak in this JVM. The text of {@code output} is its {@code toString}. */
  static Recording ofSymbreak(Trial trial, InputStream script, OutputStream output)
      throws ExecutionException, IOException, InterruptedException, TimeoutException {
    var session = InProcess.session(trial.backend(), trial.options());
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    try {
      int exitCode = Patience.await(HANG_SECONDS, () -> session.run(script, output, errors));
      return new Recording(
          exitCode, output.toString(), errors.toString(UTF_8), session.statistics());
    } catch (TimeoutException e) {
      session.cancel(1);
      throw e;
    }
  }
}
