package symbreak.cli.solving;

import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.cli.options.IdleFlags;
import symbreak.cli.options.SolveFlags;
import symbreak.cli.options.SolveOption;
import symbreak.cli.options.Stdout;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.engine.process.DefaultBackend;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Threads;
import symbreak.engine.sat.SatSolvers;
import symbreak.format.Format;
import symbreak.format.Sniffer;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.Checks;
import symbreak.format.smtlib.reading.Input;
import symbreak.format.weighted.Weighted;
import symbreak.logic.term.Rational;
import symbreak.session.ProofFile;
import symbreak.session.Settings;
import symbreak.session.cnf.CnfSolving;
import symbreak.session.cnf.DimacsRace;
import symbreak.session.cnf.SolutionLines;
import symbreak.session.smt.Certification;
import symbreak.session.smt.Session;
import symbreak.session.weighted.WeightedSolving;

/** A run on this process's own streams and signals. */
public final class Solving {
  private final OutputStream output = Stdout.STREAM;
  private final OutputStream errors = new FileOutputStream(FileDescriptor.err);
  private final Settings.Builder chosen;
  private final String fileOrDash;
  private final SolveFlags flags;
  private final Settings settings;
  private final Session session;
  private final long start;
  private final boolean wantsStatistics;
  private Backend solver;
  private volatile boolean warned;

  /** Starts the clock of the time limit. */
  public Solving(Settings.Builder chosen, String fileOrDash, SolveFlags flags) {
    this.chosen = chosen;
    this.fileOrDash = fileOrDash;
    this.flags = flags;
    settings = chosen.inputName(Input.displayName(fileOrDash)).build();
    solver = settings.backend();
    wantsStatistics = flags.has(SolveOption.STATS);
    long limit = settings.timeoutMillis();
    start = Clock.startOfLimit(limit > 0 ? limit : settings.backend().runLimitMillis());
    session = new Session(settings, start);
  }

  /** Solves a file of any format and encoding. The time limit holds while it is awaited. */
  public int anyFormat() throws IOException, InterruptedException {
    Opening opening = new Opening(fileOrDash);
    if (inTime(opening).isEmpty()) {
      return unread("");
    }
    if (opening.format != null) {
      Checks.requireFirst(settings.inputName(), flags.query());
    }
    if (opening.format == Format.CNF) {
      IdleFlags.ofSolving(flags, settings, IdleFlags.Problem.CNF);
      return cnf(opening.input);
    }
    flags.refuse(
        SolveOption.PROOF, "needs a DIMACS CNF, and " + settings.inputName() + " is not one");

    if (opening.format != null) {
      return weighted(opening.format, opening.input);
    }
    flags.refuse(
        SolveOption.SAT_EXIT_CODES,
        "needs a DIMACS CNF, WCNF or OPB file, and " + settings.inputName() + " is not one");
    IdleFlags.ofSolving(flags, settings, IdleFlags.Problem.SCRIPT);
    if (settings.certificate() == null) {
      return script(opening.input);
    }
    Optional<InputStream> one =
        inTime(() -> Certification.oneQuery(opening.input, settings, flags.query()));
    return one.isEmpty() ? unread("unknown\n") : script(one.get());
  }

  private int weighted(Format format, InputStream input) throws IOException, InterruptedException {
    Optional<Weighted> problem =
        inTime(() -> format.readWeighted(input, settings.inputName(), this::warn));
    if (problem.isEmpty()) {
      return unread(SolutionLines.UNKNOWN);
    }
    IdleFlags.ofSolving(
        flags,
        settings,
        problem.get().optimises() ? IdleFlags.Problem.OPTIMISATION : IdleFlags.Problem.DECISION);
    if (flags.has(SolveOption.PROGRESS)) {
      session.watch(new BoundsReport(start, cost -> problem.get().value(cost.floor().numerator())));
    }
    Signals signals = new Signals(session, /* forward= */ false);
    WeightedSolving solving = new WeightedSolving(problem.get(), lines(), output);
    return conclude(solving.run(session, settings.backend().dialect(), errors), signals);
  }

  /** The time is up before the input is read. */
  private int unread(String reply) throws IOException {
    ProofFile proof = proof();
    if (proof != null) {
      proof.clear();
    }
    output.write(reply.getBytes(StandardCharsets.ISO_8859_1));
    return conclude(0, session.statistics());
  }

  public int script(InputStream input) throws IOException, InterruptedException {
    return script(input, output);
  }

  public int script(InputStream input, OutputStream replies)
      throws IOException, InterruptedException {
    if (flags.has(SolveOption.PROGRESS)) {
      session.watch(new BoundsReport(start, Rational::toString));
    }
    Signals signals = new Signals(session, settings.standIn());
    return conclude(session.run(input, replies, errors), signals);
  }

  public int cnf(InputStream input) throws IOException, InterruptedException {
    boolean free = !flags.has(SolveOption.BACKEND) && !settings.standIn();
    Settings forCnf = free ? chosen.backend(SatSolvers.preferred()).build() : settings;
    solver = forCnf.backend();
    int exitCode;
    Signals signals;
    try (CnfSolving solving = new CnfSolving(forCnf, lines(), proof(), start)) {
      solving.beginOn(fileOrDash);
      Optional<Cnf> cnf = inTime(() -> Cnf.read(input, settings.inputName(), this::warn));
      if (cnf.isEmpty()) {
        return conclude(solving.giveUp(output), solving.statistics());
      }
      signals = new Signals(solving);
      exitCode = conclude(solving.run(cnf.get(), !warned, output, errors), solving.statistics());
    }
    signals.dieAsBackendDid(exitCode);
    return exitCode;
  }

  private SolutionLines lines() {
    return flags.has(SolveOption.SAT_EXIT_CODES) ? SolutionLines.COMPETITION : SolutionLines.Z3;
  }

  private @Nullable ProofFile proof() throws IOException {
    return flags.has(SolveOption.PROOF)
        ? ProofFile.forProof(flags.value(SolveOption.PROOF, ""), fileOrDash)
        : settings.certificate();
  }

  /** Solves a CNF with z3's own command line as the plain lane. */
  public int cnfBesideZ3(List<String> arguments) throws IOException, InterruptedException {
    try (Solvers solvers = new Solvers(settings.backend(), settings.megabytes(), "")) {
      DimacsRace race = new DimacsRace(settings, solvers, arguments);
      return conclude(race.run(output), race.statistics());
    }
  }

  /** Opens the input and looks at its first bytes. A lambda would slow down a trivial query. */
  private static final class Opening implements Threads.Work<Boolean> {
    private final String fileOrDash;
    private InputStream input = InputStream.nullInputStream();

    /** Null for SMT-LIB. */
    private @Nullable Format format;

    Opening(String fileOrDash) {
      this.fileOrDash = fileOrDash;
    }

    @Override
    public Boolean call() throws IOException {
      BufferedInputStream opened = new BufferedInputStream(Input.open(fileOrDash));
      input = opened;
      String name = Input.displayName(fileOrDash);
      format = Sniffer.isOtherFormat(opened, name) ? Format.of(opened, name) : null;
      return true;
    }
  }

  /** Empty if the time limit comes first. */
  private <T> Optional<T> inTime(Threads.Work<T> reading) throws IOException, InterruptedException {
    return settings.timeoutMillis() == 0
        ? Optional.of(reading.call())
        : Threads.before(Clock.after(start, settings.timeoutMillis()), "opening", reading);
  }

  private void warn(String message) {
    warned = true;
    if (!settings.standIn()) {
      System.err.println("symbreak: warning: " + message);
    }
  }

  private int conclude(int usual, Signals signals) throws InterruptedException {
    int exitCode = signals.exitCode(usual);
    if (wantsStatistics) {
      conclude(exitCode, session.statistics());
    }
    signals.dieAsBackendDid(exitCode);
    return exitCode;
  }

  private int conclude(int exitCode, Map<String, String> statistics) {
    if (wantsStatistics) {
      statistics.put(
          "solver",
          new String(
              DefaultBackend.describe(solver).getBytes(StandardCharsets.UTF_8),
              StandardCharsets.ISO_8859_1));
      StringBuilder text = new StringBuilder();
      for (Map.Entry<String, String> entry : statistics.entrySet()) {
        String value = entry.getValue().replace('\n', ' ');
        text.append("; symbreak ").append(entry.getKey()).append(' ').append(value).append('\n');
      }
      System.err.writeBytes(text.toString().getBytes(StandardCharsets.ISO_8859_1));
      System.err.flush();
    }
    return exitCode;
  }
}
