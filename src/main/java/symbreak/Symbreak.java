package symbreak;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Backend;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.reading.Input;
import symbreak.logic.term.Declined;
import symbreak.portfolio.Portfolio;
import symbreak.proof.check.Checking;
import symbreak.proof.check.Ruling;
import symbreak.session.ProofFile;
import symbreak.session.Settings;
import symbreak.session.smt.Certification;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.breaking.Predicates;

/**
 * Detects and breaks the symmetries of SMT-LIB scripts, and solves them.
 *
 * <pre>{@code
 * Result result = Symbreak.create().withTimeout(Duration.ofSeconds(10)).solve(script);
 * }</pre>
 *
 * <p>A script holds one query: it has at most one {@code check-sat}, {@code check-sat-assuming} or
 * {@code check-sat-using}, and without one it asks about all that it asserts. An instance is
 * immutable and may be shared between threads. Interrupting a thread cancels its call.
 */
public final class Symbreak {
  private static final Duration LONGEST_TIMEOUT = Duration.ofDays(365);

  private final String backend;
  private final List<String> also;
  private final long timeoutMillis;
  private final @Nullable Consumer<Result> listener;

  private Symbreak(
      String backend, List<String> also, long timeoutMillis, @Nullable Consumer<Result> listener) {
    this.listener = listener;
    this.backend = backend;
    this.also = also;
    this.timeoutMillis = timeoutMillis;
  }

  /** The default settings: the embedded Z3 and no time limit. */
  public static Symbreak create() {
    return new Symbreak("embedded", List.of(), 0, null);
  }

  /**
   * A copy that solves with another backend: {@code embedded}, {@code smtinterpol}, {@code z3},
   * {@code cvc4}, {@code cvc5}, or a command line that reads SMT-LIB from standard input.
   */
  public Symbreak withBackend(String backend) {
    return new Symbreak(backend, also, timeoutMillis, listener);
  }

  /**
   * A copy that races one more solver, named as for {@link #withBackend}. Results keep the
   * backend's format, and a solver that fails on a query drops out of that race.
   */
  public Symbreak withAlso(String solver) {
    return new Symbreak(
        backend, Stream.concat(also.stream(), Stream.of(solver)).toList(), timeoutMillis, listener);
  }

  /**
   * A copy whose {@code solve}, {@link #verify}, {@link #enumerate} and {@link #count} give up
   * after this positive time, analysis included.
   */
  public Symbreak withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("the timeout must be positive, not " + timeout);
    }
    Duration bounded = timeout.compareTo(LONGEST_TIMEOUT) < 0 ? timeout : LONGEST_TIMEOUT;
    return new Symbreak(backend, also, Math.max(1, bounded.toMillis()), listener);
  }

  /**
   * A copy whose {@code solve} tells the listener of each better solution of a query with
   * objectives. Such a result has the answer {@link Answer#UNKNOWN}, the values of the constants,
   * and the value of each objective. Calls come one at a time from other threads, and hold up the
   * search. If the listener throws, so does {@code solve}, at its end.
   */
  public Symbreak withListener(Consumer<Result> listener) {
    return new Symbreak(backend, also, timeoutMillis, listener);
  }

  /**
   * The symmetries of a script's query.
   *
   * @throws SymbreakException if the script cannot be analysed
   */
  public SymmetryGroup detect(String script) {
    try {
      return new SymmetryGroup(analysis(Script.of(script)).describe());
    } catch (Declined e) {
      throw new SymbreakException(e);
    }
  }

  /**
   * The script with symmetry-breaking predicates asserted before its check. It has the same answer,
   * and each of its models is a model of the original. A script that asks for a core or a proof
   * comes back unchanged, since those would rest on the predicates.
   *
   * @throws SymbreakException if the script cannot be analysed
   */
  public String breakSymmetries(String script) {
    try {
      Script parsed = Script.of(script);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      parsed.write(out, parsed.refutationRequest().isPresent() ? IntList.of() : predicates(parsed));
      return out.toString(UTF_8);
    } catch (Declined | IOException e) {
      throw new SymbreakException(e);
    }
  }

  /**
   * Races the untouched query against broken ones, in child processes that end with the call. What
   * analysis cannot handle is answered by the backend alone. Commands that only print, and all
   * after the check, are skipped.
   *
   * @throws SymbreakException if a solver is missing, or the backend fails or rejects a command
   */
  public Result solve(String script) throws InterruptedException {
    return solve(script, Settings.builder());
  }

  /**
   * The same, but the answer is {@link Answer#UNSAT} only with a certificate, which {@link #verify}
   * checks. An optimum gets one if it can. Afterwards the file is a whole certificate of this call,
   * or is not there.
   *
   * @throws SymbreakException also if the script cannot be analysed, or the file cannot be written
   */
  public Result solve(String script, Path certificate) throws InterruptedException {
    try {
      Certification.requireStandard(Script.of(script).query(), Backend.named(backend));
      return solve(
          script,
          Settings.builder().certificate(ProofFile.forCertificate(certificate.toString(), "")));
    } catch (Declined | IOException e) {
      throw new SymbreakException(e);
    }
  }

  /**
   * Checks a certificate for a script, with this object's backend and time limit.
   *
   * @throws SymbreakException if the script or the file cannot be read, or the solver is missing
   */
  public Verification verify(String script, Path certificate) throws InterruptedException {
    try (InputStream steps = Input.open(certificate)) {
      InputStream text = Input.decode(new ByteArrayInputStream(script.getBytes(UTF_8)));
      Ruling ruling =
          new Checking(Backend.named(backend), timeoutMillis, null)
              .ofScript(text, "<text>", 0, steps);
      return new Verification(Verification.Status.valueOf(ruling.kind().name()), ruling.message());
    } catch (Declined | IOException | UncheckedIOException e) {
      throw new SymbreakException(e);
    }
  }

  /**
   * One solution of each class of symmetric ones, found as the stream is read. Close the stream if
   * you do not read it to its end. The script may also be a CNF.
   *
   * @param over the terms that make a solution; with none, all finite variables and tables
   * @throws SymbreakException if the script cannot be counted; from the stream, also if the time is
   *     up
   */
  public Stream<SolutionClass> enumerate(String script, String... over)
      throws InterruptedException {
    try {
      return new Classes(script, List.of(over), backend, timeoutMillis).stream();
    } catch (Declined | IOException e) {
      throw new SymbreakException(e);
    }
  }

  /**
   * The numbers of those classes and of all their solutions.
   *
   * @throws SymbreakException if the script cannot be counted, or the time is up before its group
   *     is known
   */
  public Count count(String script, String... over) throws InterruptedException {
    try (Classes classes = new Classes(script, List.of(over), backend, timeoutMillis)) {
      return classes.count();
    } catch (Declined | IOException e) {
      throw new SymbreakException(e);
    }
  }

  private Result solve(String script, Settings.Builder chosen) throws InterruptedException {
    try {
      List<Backend> others = new ArrayList<>();
      for (String solver : also) {
        others.add(Backend.named(solver));
      }
      Settings settings =
          chosen
              .backend(Backend.named(backend))
              .portfolio(new Portfolio(List.of(), others, true, BreakingOptions.DEFAULT))
              .timeoutMillis(timeoutMillis)
              .inputName("<text>")
              .build();
      return new SingleQuery(script).solve(settings, listener);
    } catch (Declined | IOException e) {
      throw new SymbreakException(e);
    }
  }

  static IntList predicates(Script script) {
    return analysis(script).best().map(Predicates::formulas).orElse(IntList.of());
  }

  private static Analysis analysis(Script script) {
    return new Analysis(script.query(), BreakingOptions.DEFAULT);
  }
}
