package symbreak.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import symbreak.cli.options.SolveFlags;
import symbreak.engine.process.Backend;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Settings;
import symbreak.session.smt.Session;
import symbreak.strategy.Strategies;

/** Sessions from command-line words, for tests that cannot afford a JVM for each. */
public final class InProcess {
  /** A schedule for tests: the plain lane answers only if no chosen strategy does. */
  public static final String LANES_FIRST = "lanes-first";

  private InProcess() {}

  /** All that {@code --strategies} accepts. */
  public static List<String> strategies() {
    return Strategies.names(Strategies.forSmt());
  }

  public static Session session(String backend, List<String> options) throws IOException {
    List<String> words = new ArrayList<>(options);
    words.replaceAll(word -> word.equals(LANES_FIRST) ? "race" : word);
    Settings.Builder settings = new SolveFlags(words).settings().backend(Backend.named(backend));
    if (options.contains(LANES_FIRST)) {
      settings.schedule(Schedule.LANES_FIRST);
    }
    return new Session(settings.build());
  }
}
