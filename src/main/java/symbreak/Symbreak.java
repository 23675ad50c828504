package symbreak;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import symbreak.backend.Backend;
import symbreak.breaking.Analysis;
import symbreak.breaking.BreakingOptions;
import symbreak.breaking.Predicates;
import symbreak.portfolio.Settings;
import symbreak.smtlib.Script;
import symbreak.term.Declined;

/**
 * Detects and breaks the symmetries of SMT-LIB scripts, and solves them.
 *
 * <pre>{@code
 * Result result = Symbreak.create().withTimeout(Duration.ofSeconds(10)).solve(script);
 * }</pre>
 *
 * <p>A script holds one query: it has at most one {@code check-sat} or {@code check-sat-assuming},
 * and without one it asks about all that it asserts. An instance is immutable and may be shared
 * between threads. Interrupting a thread cancels its call.
 */
public final class Symbreak {
  private static final Duration LONGEST_TIMEOUT = Duration.ofDays(365);

  private final String backend;
  private final long timeoutMillis;

  private Symbreak(String backend, long timeoutMillis) {
    this.backend = backend;
    this.timeoutMillis = timeoutMillis;
  }

  /** The default settings: the embedded Z3 and no time limit. */
  public static Symbreak create() {
    return new Symbreak("embedded", 0);
  }

  /**
   * A copy that solves with another backend: {@code embedded}, {@code smtinterpol}, {@code z3},
   * {@code cvc4}, {@code cvc5}, or a command line that reads SMT-LIB from standard input.
   */
  public Symbreak withBackend(String backend) {
    return new Symbreak(backend, timeoutMillis);
  }

  /** A copy whose {@link #solve} gives up after this positive time, analysis included. */
  public Symbreak withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("the timeout must be positive, not " + timeout);
    }
    Duration bounded = timeout.compareTo(LONGEST_TIMEOUT) < 0 ? timeout : LONGEST_TIMEOUT;
    return new Symbreak(backend, Math.max(1, bounded.toMillis()));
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
   * @throws SymbreakException if the backend is missing, fails or rejects a command
   */
  public Result solve(String script) throws InterruptedException {
    try {
      Settings settings =
          new Settings().backend(Backend.named(backend)).timeoutMillis(timeoutMillis);
      return new SingleQuery(script).solve(settings.inputName("<text>"));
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
