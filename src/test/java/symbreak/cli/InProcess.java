package symbreak.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import symbreak.backend.Backend;
import symbreak.breaking.Strategy;
import symbreak.cli.options.SolveFlags;
import symbreak.portfolio.Session;

/** Sessions from command-line words, for tests that cannot afford a JVM for each. */
public final class InProcess {
  /** A schedule for tests: the plain lane answers only if no chosen strategy does. */
  public static final String LANES_FIRST = "lanes-first";

  private InProcess() {}

  /** All that {@code --strategies} accepts. */
  public static List<String> strategies() {
    return Arrays.stream(Strategy.values()).map(Strategy::label).toList();
  }

  public static Session session(String backend, List<String> options) throws IOException {
    List<String> words = new ArrayList<>(options);
    String forced = words.contains("reseed") ? "hybrid" : "broken";
    words.replaceAll(word -> word.equals(LANES_FIRST) ? forced : word);
    return new Session(new SolveFlags(words).settings().backend(Backend.named(backend)));
  }
}
