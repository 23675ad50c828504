package symbreak.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import symbreak.engine.process.Backend;
import symbreak.format.dimacs.Cnf;
import symbreak.portfolio.race.Schedule;
import symbreak.proof.check.Checking;
import symbreak.proof.check.Ruling;
import symbreak.session.ProofFile;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.Settings;

/** Solves with a certificate and checks it, inside the test's JVM. */
public final class Certificates {
  private Certificates() {}

  /** The certificate is empty if none was written. */
  public record Solved(Result result, String certificate) {}

  public static Solved solve(Settings.Builder settings, String script)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("certificate");
    Path file = folder.resolve("out");
    try {
      settings.certificate(ProofFile.forCertificate(file.toString(), "/no/such/input"));
      Result result = Sessions.run(settings, script);
      return new Solved(result, Files.exists(file) ? Files.readString(file) : "");
    } finally {
      Files.deleteIfExists(file);
      Files.delete(folder);
    }
  }

  /** The plain lane begins only if this one gives no answer. */
  public static Solved solveBy(String lane, String backend, String script)
      throws IOException, InterruptedException {
    return solve(
        Sessions.on(backend).schedule(Schedule.LANES_FIRST).portfolio(Sessions.only(lane)), script);
  }

  public static Ruling verify(String backend, String script, String certificate)
      throws IOException, InterruptedException {
    Backend solver = Sessions.on(backend).build().backend();
    return new Checking(solver, 60_000, null)
        .ofScript(stream(script), "script", 0, stream(certificate));
  }

  public static Ruling verify(Cnf cnf, String certificate)
      throws IOException, InterruptedException {
    return new Checking(Backend.EMBEDDED, 60_000, null)
        .ofClauses(cnf.literals(), stream(certificate));
  }

  /** An unsat must come with a certificate that holds, and a sat of no optimum with none. */
  public static Result assertCertified(Solved solved, String backend, String script)
      throws IOException, InterruptedException {
    if (solved.result.answers().contains("unsat") || !solved.certificate.isEmpty()) {
      Ruling ruling = verify(backend, script, solved.certificate);
      assertEquals(Ruling.Kind.VERIFIED, ruling.kind(), () -> ruling + "\n" + script + solved);
      assertEquals(solved.result.answers().contains("unsat"), ruling.message().equals("unsat"));
    }
    return solved.result;
  }

  static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }
}
