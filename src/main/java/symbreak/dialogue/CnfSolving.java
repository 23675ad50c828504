package symbreak.dialogue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Backend;
import symbreak.backend.Solvers;
import symbreak.backend.Status;
import symbreak.backend.Trait;
import symbreak.backend.Words;
import symbreak.dimacs.Cnf;
import symbreak.dimacs.Numbering;
import symbreak.race.Clock;
import symbreak.race.Race;
import symbreak.race.Rules;
import symbreak.race.Statistics;
import symbreak.sat.CnfFinding;
import symbreak.sat.CnfLane;
import symbreak.sat.CnfLineup;
import symbreak.sat.PlainCnfLane;
import symbreak.sat.ProofFile;
import symbreak.sat.Refutation;
import symbreak.sat.SatSolvers;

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
      team = new SatSolvers(solvers, settings.portfolio().also(), proof != null, deadline);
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
    CnfLane winner = race(compact);
    boolean needsPlain = winner == null || settings.crossCheck();
    CnfFinding own = needsPlain ? plain.await(deadline) : CnfFinding.UNKNOWN;
    Optional<PlainCnfLane.Failure> failure = plain.failure();
    plain.kill();
    if (cancelledWith != 0) {
      return cancelledWith;
    }
    CnfFinding finding = (winner == null ? own : winner.finding()).original(numbering);
    int exitCode = lines.exitCode(finding.status());
    if (winner != null && settings.crossCheck() && !agree(winner, own)) {
      finding = CnfFinding.UNKNOWN;
      exitCode = Session.UNSOUND;
    } else if (finding.status() != Status.UNKNOWN) {
      statistics.won(winner == null ? Statistics.PLAIN : winner.name());
    } else if (failure.isPresent() && Clock.now() < runLimit()) {
      exitCode = explain(failure.get());
    }
    Refutation refutation = finding.refutation();
    if (proof != null && refutation != null) {
      proof.write(refutation, solvers);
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

  private int print(CnfFinding finding, Cnf cnf, OutputStream output, int exitCode) {
    try {
      lines.write(finding, cnf, output);
      return exitCode;
    } catch (IOException e) {
      return Transcript.BROKEN_PIPE;
    }
  }

  private @Nullable CnfLane race(Cnf cnf) throws InterruptedException {
    Rules rules = settings.rules();
    CnfLineup lineup =
        new CnfLineup(() -> cnf, settings.portfolio(), rules.schedule(), team, statistics);
    Race.Times times = new Race.Times(Clock.now(), deadline, settings.standIn());
    return new Race<>(rules, times, plain, lineup, statistics).run();
  }

  private long runLimit() {
    return Clock.after(start, settings.backend().runLimitMillis());
  }

  private boolean agree(CnfLane winner, CnfFinding own) {
    Status theirs = winner.finding().status();
    if (own.status() == Status.UNKNOWN) {
      tell("warning: not cross-checked, as the plain lane gave no answer");
    } else if (own.status() != theirs) {
      tell(
          "cross-check failed: lanes disagree, %s says %s and plain says %s"
              .formatted(winner.name(), theirs, own.status()));
      return false;
    }
    return true;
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
