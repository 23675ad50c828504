package symbreak.cli.solving;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import symbreak.engine.process.Clock;
import symbreak.logic.term.Rational;
import symbreak.portfolio.race.Statistics;
import symbreak.rewrite.optimum.Bracket;
import symbreak.rewrite.optimum.Incumbent;

/** What {@code --progress} writes to stderr: a line for each better solution or bound. */
final class BoundsReport implements Consumer<Incumbent> {
  private final long start;
  private final Function<Rational, String> shown;
  private String last = "";

  /** The times count from {@code start}, on the {@link Clock}. */
  BoundsReport(long start, Function<Rational, String> shown) {
    this.start = start;
    this.shown = shown;
  }

  @Override
  public synchronized void accept(Incumbent incumbent) {
    String line =
        incumbent.brackets().stream().map(this::describe).collect(Collectors.joining("; "));
    if (!line.equals(last)) {
      last = line;
      System.err.println("symbreak: " + Statistics.seconds(Clock.now() - start) + " s: " + line);
    }
  }

  private String describe(Bracket bracket) {
    Rational limit = bracket.limit();
    return "best "
        + shown.apply(bracket.reached())
        + ", bound "
        + (limit == null ? "none" : shown.apply(limit));
  }
}
