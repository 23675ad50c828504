package symbreak.session;

import com.google.gson.Gson;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.DefaultBackend;
import symbreak.engine.process.Status;
import symbreak.portfolio.race.Statistics;

/** The file that {@code SYMBREAK_LOG} names, which gets a line of JSON for each raced check. */
public final class RaceLog {
  public static final String VARIABLE = "SYMBREAK_LOG";
  public static final int FORMAT = 1;

  /** The statistics that may say why no other lane won, the most telling first. */
  private static final List<String> REASONS = List.of("yielded", "declined", "no-predicates");

  /**
   * One line. The names are the stored format.
   *
   * @param line that of the check in the input; 0 for a CNF
   * @param reason why no other lane won; empty if one did
   */
  public record Entry(
      int format,
      String time,
      String input,
      int line,
      String solver,
      String answer,
      String winner,
      double seconds,
      String reason,
      Map<String, String> statistics) {}

  private RaceLog() {}

  /** Does nothing unless the variable is set. Trouble with the file never fails a run. */
  public static void append(
      Settings settings,
      int line,
      @Nullable Status status,
      String lane,
      long millis,
      Statistics statistics) {
    String file = System.getenv(VARIABLE);
    if (file == null || file.isEmpty()) {
      return;
    }
    Map<String, String> facts = statistics.takeRecent();
    if (!facts.containsKey("table") && REASONS.stream().noneMatch(facts::containsKey)) {
      // It was answered before the race began.
      return;
    }
    facts.replaceAll(
        (key, value) ->
            new String(value.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
    Status answer = status == null ? Status.UNKNOWN : status;
    String winner = answer == Status.UNKNOWN ? Statistics.NOBODY : lane;
    Entry entry =
        new Entry(
            FORMAT,
            Instant.now().toString(),
            settings.inputName(),
            line,
            DefaultBackend.describe(settings.backend()),
            answer.toString(),
            winner,
            millis / 1000.0,
            reason(winner, facts),
            facts);
    try {
      write(Path.of(file), entry);
    } catch (IOException | InvalidPathException e) {
      if (!settings.standIn()) {
        System.err.println(
            "symbreak: warning: cannot write " + file + ", which " + VARIABLE + " names");
      }
    }
  }

  private static String reason(String winner, Map<String, String> facts) {
    if (!winner.equals(Statistics.PLAIN) && !winner.equals(Statistics.NOBODY)) {
      return "";
    }
    String otherwise =
        winner.equals(Statistics.PLAIN)
            ? "the solver alone was quickest"
            : "no lane found an answer";
    return REASONS.stream()
        .filter(facts::containsKey)
        .findFirst()
        .map(facts::get)
        .orElse(otherwise);
  }

  /** One appending write under a lock, so that the lines of many processes do not mix. */
  private static synchronized void write(Path file, Entry entry) throws IOException {
    byte[] line = (new Gson().toJson(entry) + "\n").getBytes(StandardCharsets.UTF_8);
    try (FileOutputStream out = new FileOutputStream(file.toFile(), /* append= */ true)) {
      try {
        out.getChannel().lock();
      } catch (IOException e) {
        // Some file systems have no locks. Appending alone is safe on a local one.
      }
      out.write(line);
    }
  }
}
