package symbreak.session.cnf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.engine.Finding;
import symbreak.engine.Proof;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Status;
import symbreak.engine.process.Trait;
import symbreak.engine.process.Words;
import symbreak.engine.sat.SatSolvers;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Numbering;
import symbreak.portfolio.Lineup;
import symbreak.portfolio.SolverLane;
import symbreak.portfolio.cnf.CnfSubject;
import symbreak.portfolio.race.PlainLane;
import symbreak.portfolio.race.Race;
import symbreak.portfolio.race.Statistics;
import symbreak.proof.Evidence;
import symbreak.session.CrossCheck;
import symbreak.session.ProofFile;
import symbreak.session.RaceLog;
import symbreak.session.Settings;
import symbreak.session.smt.Session;
import symbreak.session.smt.Transcript;
import symbreak.strategy.Strategies;

/**
 * One run on a CNF: races its lanes, prints the result and writes the proof. Closing it ends every
 * process and removes every temporary file.
 */
public final class CnfSolving implements AutoCloseable {
  private static final int HEAD_BYTES = 4096;
  private static final String HEADER = "p cnf ";

  private final Settings settings;
  private final SolutionLines lines;
  private final @Nullable ProofFile proof;
  private final long start;
  private final long deadline;
  private final Statistics statistics = new Statistics();
  private final Solvers solvers;
  private final SatSolvers team;
  private final PlainCnfLane plain;
  private final StringBuilder messages = new StringBuilder();
  private volatile int cancelledWith;

  /** The time limits count from {@code start}, on the {@link Clock}. */
  public CnfSolving(Settings settings, SolutionLines lines, @Nullable ProofFile proof, long start)
      throws IOException, InterruptedException {
    this.settings = settings;
    this.lines = lines;
    this.proof = proof;
    this.start = start;
    Backend backend = settings.backend();
    deadline =
        Math.min(
            Math.min(Clock.after(start, settings.timeoutMillis()), runLimit()),
            Clock.after(Clock.now(), backend.queryLimitMillis()));
    solvers = new Solvers(backend, settings.megabytes(), settings.inputName());
    if (proof != null) {
      proof.prepare(solvers);
    }
    try {
      team =
          new SatSolvers(
              solvers, settings.portfolio().also(), proof == null ? null : proof.flag(), deadline);
    } catch (IOException e) {
      solvers.close();
      throw e;
    }
    plain = new PlainCnfLane(team);
    if (solvers.isSubstituted()) {
      tell("warning: the embedded Z3 cannot be loaded; using SMTInterpol");
    }
  }

  /** Lets the plain lane begin on the input, if that is a file of plain text, before it is read. */
  public void beginOn(String fileOrDash) throws IOException {
    if (fileOrDash.equals("-") || settings.rules().schedule().holdsPlainLane()) {
      return;
    }
    Path file = Path.of(fileOrDash);
    if (!Files.isRegularFile(file)
        || fileOrDash.startsWith("/dev/")
        || fileOrDash.startsWith("/proc/")) {
      return;
    }
    try (InputStream input = new FileInputStream(fileOrDash)) {
      String head = new String(input.readNBytes(HEAD_BYTES), ISO_8859_1);
      boolean isText = (head.startsWith("c") || head.startsWith("p")) && head.indexOf(0) < 0;
      // A solver reserves memory for each variable of the header, whether it occurs or not.
      int header = head.indexOf(HEADER);
      long stated = header < 0 ? 0 : Words.leadingNumber(head, header + HEADER.length());
      if (isText && stated <= Files.size(file)) {
        plain.beginOn(file.toAbsolutePath());
      }
    }
  }

  /**
   * Prints the result, and gives the exit code. A model is always verified.
   *
   * @param regular whether the file was read with no warning
   */
  public int run(Cnf cnf, boolean regular, OutputStream output, OutputStream errors)
      throws IOException, InterruptedException {
    if (proof != null) {
      proof.clear();
    }
    Numbering numbering = Numbering.of(cnf);
    Cnf compact = numbering.compact(cnf);
    plain.take(compact, regular && !numbering.renumbers());
    SolverLane<Finding> winner =
        race(
            () -> compact,
            settings,
            team,
            statistics,
            new Race.Times(Clock.now(), deadline, settings.standIn()),
            plain);
    boolean needsPlain = winner == null || settings.crossCheck();
    Finding own = needsPlain ? plain.await(deadline) : Finding.NOTHING;
    Optional<PlainCnfLane.Failure> failure = plain.failure();
    plain.kill();
    RaceLog.append(
        settings,
        0,
        (winner == null ? own : winner.verdict()).status(),
        winner == null ? Statistics.PLAIN : winner.role().name(),
        Clock.now() - start,
        statistics);
    if (cancelledWith != 0) {
      return cancelledWith;
    }
    Finding finding = original(winner == null ? own : winner.verdict(), numbering);
    int exitCode = lines.exitCode(finding.status());
    String fault =
        winner != null && settings.crossCheck()
            ? CrossCheck.fault(winner.role().name(), finding.status(), own.status(), this::tell)
            : "";
    if (!fault.isEmpty()) {
      tell(fault);
      finding = Finding.NOTHING;
      exitCode = Session.UNSOUND;
    } else if (finding.status() != Status.UNKNOWN) {
      statistics.won(winner == null ? Statistics.PLAIN : winner.role().name());
    } else if (failure.isPresent() && Clock.now() < runLimit()) {
      exitCode = explain(failure.get());
    }
    Proof refutation = finding.proof();
    if (proof != null && refutation != null) {
      proof.write(
          out -> {
            refutation.write(out);
            out.write(
                (settings.certificate() == null ? "" : Evidence.UNTOUCHED.concluded(""))
                    .getBytes(ISO_8859_1));
          },
          solvers);
    }
    boolean timedOut = finding.status() == Status.UNKNOWN && Clock.now() >= runLimit();
    boolean asZ3 =
        timedOut
            && settings.backend().dialect().has(Trait.SAYS_TIMEOUT)
            && lines == SolutionLines.Z3;
    errors.write(messages.toString().getBytes(ISO_8859_1));
    return asZ3 ? print("timeout\n", output, exitCode) : print(finding, cnf, output, exitCode);
  }

  /** The time limit has come before the clauses. */
  public int giveUp(OutputStream output) throws IOException {
    if (proof != null) {
      proof.clear();
    }
    return print(SolutionLines.UNKNOWN, output, 0);
  }

  /** Ends the run from another thread, without further output. */
  public void cancel(int exitCode) {
    cancelledWith = exitCode;
    plain.settle();
  }

  public Map<String, String> statistics() {
    return statistics.snapshot(solvers.started());
  }

  @Override
  public void close() {
    solvers.close();
  }

  static int print(String text, OutputStream output, int exitCode) {
    try {
      output.write(text.getBytes(ISO_8859_1));
      output.flush();
      return exitCode;
    } catch (IOException e) {
      return Transcript.BROKEN_PIPE;
    }
  }

  private int print(Finding finding, Cnf cnf, OutputStream output, int exitCode) {
    try {
      lines.write(finding, cnf, output);
      return exitCode;
    } catch (IOException e) {
      return Transcript.BROKEN_PIPE;
    }
  }

  /** The lane that beats the plain one, if any. The clauses are asked for at the first turn. */
  static @Nullable SolverLane<Finding> race(
      Supplier<Cnf> clauses,
      Settings settings,
      SatSolvers team,
      Statistics statistics,
      Race.Times times,
      PlainLane plain)
      throws InterruptedException {
    Lineup.Source<CnfSubject> source =
        () -> new CnfSubject(clauses.get(), settings.portfolio(), team, statistics);
    try (Lineup<CnfSubject, Finding> lineup =
        new Lineup<>(source, Strategies::forCnf, settings.rules().schedule(), statistics)) {
      return new Race<>(settings.rules(), times, plain, lineup, statistics).run();
    }
  }

  /** A finding about compact clauses, in the numbers of their file. */
  static Finding original(Finding finding, Numbering numbering) {
    if (finding instanceof Finding.TrueVariables model) {
      return new Finding.TrueVariables(numbering.original(model.variables()));
    }
    Proof proof = finding.proof();
    return proof == null ? finding : new Finding.Refutation(proof.original(numbering));
  }

  private long runLimit() {
    return Clock.after(start, settings.backend().runLimitMillis());
  }

  private int explain(PlainCnfLane.Failure failure) {
    if (failure.claimsSat()) {
      tell("the backend said sat but gave no model");
      return Session.UNSOUND;
    }
    if (failure.exitCode() == 0) {
      return 0;
    }
    messages.append(failure.complaint());
    tell(
        "the backend "
            + failure.crash().orElse("ended with code " + failure.exitCode() + " and no answer"));
    // These two would pass for answers.
    return failure.exitCode() == 10 || failure.exitCode() == 20 ? 1 : failure.exitCode();
  }

  private void tell(String message) {
    if (!settings.standIn()) {
      messages.append("symbreak: ").append(message).append('\n');
    }
  }
}
