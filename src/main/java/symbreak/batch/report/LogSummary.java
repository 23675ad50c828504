package symbreak.batch.report;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.batch.store.Text;
import symbreak.portfolio.race.Statistics;
import symbreak.session.RaceLog;
import symbreak.session.RaceLog.Entry;

/**
 * What a {@link RaceLog} says: which checks another lane won, and why it did not win the others.
 */
public final class LogSummary {
  private final List<Entry> entries = new ArrayList<>();
  private int damaged;

  public LogSummary(Path file) throws IOException {
    Gson gson = new Gson();
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Entry entry = parse(gson, line);
        if (entry == null) {
          damaged += line.isBlank() ? 0 : 1;
        } else if (entry.format() > RaceLog.FORMAT) {
          throw new IOException(
              file + " has format " + entry.format() + ", which needs a newer symbreak");
        } else {
          entries.add(entry);
        }
      }
    }
    if (entries.isEmpty() && damaged > 0) {
      throw new IOException(
          file + " is neither a sweep's folder nor a file that " + RaceLog.VARIABLE + " has named");
    }
  }

  /** Each list of checks has at most so many lines. */
  public void print(PrintStream out, int listed) {
    List<Entry> helped = entries.stream().filter(entry -> entry.reason().isEmpty()).toList();
    List<Entry> others = entries.stream().filter(entry -> !entry.reason().isEmpty()).toList();
    long open = others.stream().filter(entry -> entry.winner().equals(Statistics.NOBODY)).count();
    out.println(
        "%s raced: %d won by another lane, %d by the solver alone, %d left open"
            .formatted(
                Text.count(entries.size(), "check"), helped.size(), others.size() - open, open));
    if (damaged > 0) {
      out.println(Text.count(damaged, "damaged line") + " left out");
    }
    printCounts(out, "Winning lanes", helped, Entry::winner, Integer.MAX_VALUE);
    Report.printList(out, "Helped", lines(helped), listed);
    printCounts(out, "Why the others were not helped", others, Entry::reason, listed);
    Report.printList(out, "Not helped", lines(others), listed);
  }

  private static void printCounts(
      PrintStream out, String title, List<Entry> some, Function<Entry, String> key, int listed) {
    Map<String, Long> counts =
        some.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.counting()));
    Report.printList(
        out,
        title,
        counts.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(count -> "%4d  %s".formatted(count.getValue(), count.getKey()))
            .toList(),
        listed);
  }

  /** The slowest first. */
  private static List<String> lines(List<Entry> some) {
    return some.stream()
        .sorted(Comparator.comparingDouble(Entry::seconds).reversed())
        .map(
            entry ->
                "%s%s  %s in %s s%s"
                    .formatted(
                        entry.input(),
                        entry.line() == 0 ? "" : ":" + entry.line(),
                        entry.answer(),
                        Text.decimal(entry.seconds(), 2),
                        entry.reason().isEmpty()
                            ? " by lane " + entry.winner()
                            : ": " + entry.reason()))
        .toList();
  }

  private static @Nullable Entry parse(Gson gson, String line) {
    try {
      Entry entry = gson.fromJson(line, Entry.class);
      return entry == null
              || Stream.of(entry.input(), entry.answer(), entry.winner(), entry.reason())
                  .anyMatch(Objects::isNull)
          ? null
          : entry;
    } catch (JsonParseException e) {
      return null;
    }
  }
}
