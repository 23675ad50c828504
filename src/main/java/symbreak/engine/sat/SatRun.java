package symbreak.engine.sat;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.engine.Finding;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Status;
import symbreak.engine.process.Threads;
import symbreak.format.dimacs.Cnf;

/** One process of a solver on one CNF. */
public final class SatRun {
  private static final int MOST_COMPLAINT_BYTES = 4096;
  private static final long LAST_WORDS_MILLIS = 1000;
  private static final int UNSATISFIABLE = 20;

  private final Solvers solvers;
  private final Protocol protocol;
  private final Process process;
  private final @Nullable Path proof;
  private final List<Path> scratch = new ArrayList<>();
  private final ByteArrayOutputStream complaint = new ByteArrayOutputStream();
  private final Thread listener;

  /** {@code file} is null if the clauses will come through a pipe. */
  SatRun(Solvers solvers, SatSolver solver, @Nullable Path file, boolean provable)
      throws IOException {
    this.solvers = solvers;
    protocol = solver.protocol();
    proof = provable && solver.proves() ? solvers.scratchFile(".drat") : null;
    boolean piped = protocol.readsPipe(proof != null);
    Backend command = protocol.command(solver.backend(), piped ? null : file, proof);
    process = solvers.startLane(command, piped ? file : null);
    if (file != null) {
      process.getOutputStream().close();
    }
    listener = Threads.start("stderr", this::listen);
    solvers.noteListener(listener);
  }

  static SatRun onClauses(Solvers solvers, SatSolver solver, Cnf cnf, boolean provable)
      throws IOException {
    // Some solvers take orders from comments.
    Cnf bare = new Cnf(cnf.variables(), cnf.literals(), List.of());
    if (solver.protocol().readsPipe(provable && solver.proves())) {
      SatRun run = new SatRun(solvers, solver, null, provable);
      Threads.start("feeder", () -> run.feed(bare));
      return run;
    }
    Path file = solvers.scratchFile(".cnf");
    try (OutputStream out = new FileOutputStream(file.toFile())) {
      bare.write(out);
    }
    SatRun run = new SatRun(solvers, solver, file, provable);
    run.scratch.add(file);
    return run;
  }

  public Process process() {
    return process;
  }

  /** Waits for the end of the process, and gives what it says. Its model is not checked. */
  public Finding await() throws InterruptedException {
    boolean proved = false;
    try {
      Finding found = SatReplies.read(process.getInputStream(), protocol, complaint);
      int exitCode = process.waitFor();
      Path file = proof;
      // After a crash, as on a full disk, the proof may be cut off.
      proved =
          found.status() == Status.UNSAT
              && file != null
              && (exitCode == UNSATISFIABLE || exitCode == 0)
              && Files.exists(file);
      return proved && file != null ? new Finding.Refutation(out -> Files.copy(file, out)) : found;
    } finally {
      solvers.kill(process);
      if (proof != null && !proved) {
        scratch.add(proof);
      }
      scratch.forEach(file -> file.toFile().delete());
    }
  }

  /** Its exit code once it has ended, and 0 for one that only says that it has given up. */
  public int exitCode() {
    return protocol.meansUnknown(process.exitValue()) ? 0 : process.exitValue();
  }

  /** The start of what it has written besides its answer, once it has ended. */
  public String complaint() throws InterruptedException {
    listener.join(LAST_WORDS_MILLIS);
    return complaint.toString(StandardCharsets.ISO_8859_1);
  }

  static void note(ByteArrayOutputStream complaint, byte[] bytes, int count) {
    complaint.write(
        bytes, 0, Math.max(0, Math.min(count, MOST_COMPLAINT_BYTES - complaint.size())));
  }

  private void feed(Cnf cnf) {
    OutputStream out = process.getOutputStream();
    try {
      if (protocol == Protocol.SMT_LIB) {
        out.write("(set-option :produce-models true)\n".getBytes(StandardCharsets.ISO_8859_1));
        cnf.writeSmtLib(out);
        out.write("(check-sat)\n(get-model)\n".getBytes(StandardCharsets.ISO_8859_1));
      } else {
        cnf.write(out);
      }
      out.close();
    } catch (IOException e) {
      // It has ended, and the reader finds out.
    } catch (OutOfMemoryError e) {
      // Half a clause would be a stronger one, so the solver must not see the input end.
      solvers.kill(process);
    }
  }

  private void listen() {
    byte[] bytes = new byte[MOST_COMPLAINT_BYTES];
    try (InputStream errors = process.getErrorStream()) {
      for (int count = errors.read(bytes); count >= 0; count = errors.read(bytes)) {
        note(complaint, bytes, count);
      }
    } catch (IOException e) {
      // It has ended.
    }
  }
}
