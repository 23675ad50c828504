package symbreak.session.smt;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Trait;
import symbreak.logic.term.Query;
import symbreak.portfolio.race.Statistics;
import symbreak.rewrite.optimum.Incumbent;
import symbreak.session.Settings;

/**
 * What the parts of one session share.
 *
 * @param start when the run began, on the {@link Clock}
 * @param knownQuery what the script asks, if that need not be read from it
 */
record Context(
    Settings settings,
    Solvers solvers,
    Journal journal,
    Progress progress,
    Transcript transcript,
    Diversion diversion,
    Statistics statistics,
    OutputStream errors,
    long start,
    @Nullable Query knownQuery,
    List<Consumer<Incumbent>> listeners) {

  /** How long a real z3 gets to report its own time limit, with statistics, before we do. */
  private static final long Z3_MARGIN = 300;

  Dialect dialect() {
    return solvers.backend().dialect();
  }

  /** When the backend's own limit on the run expires. */
  long backendDeadline() {
    return Clock.after(start, settings.backend().runLimitMillis());
  }

  /** When we end the run ourselves. cvc is given what is left of its limit, and keeps it. */
  long deadline() {
    long own = Math.min(Clock.after(start, settings.timeoutMillis()), progress.expiry());
    if (dialect().has(Trait.KEEPS_OWN_DEADLINE)) {
      return own;
    }
    boolean reports = dialect().has(Trait.SAYS_TIMEOUT) && !dialect().has(Trait.LACKS_FRONT_END);
    return Math.min(own, backendDeadline() + (reports ? Z3_MARGIN : 0));
  }

  /** Writes a line to stderr. */
  void tell(String line) {
    try {
      errors.write((line + "\n").getBytes(StandardCharsets.ISO_8859_1));
      errors.flush();
    } catch (IOException e) {
      // There is nowhere left to say it.
    }
  }
}
