package symbreak.portfolio;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringTokenizer;
import symbreak.engine.process.Z3Mode;

/** The order and length of all turns, from timetable.txt. None of this can change an answer. */
public final class Timetable {
  /** The table whose rows go before those of every other. */
  private static final String ANY = "any";

  /** When a row takes part, besides when {@code --strategies} names its strategy. */
  enum When {
    /** Unless other strategies are named. */
    USUALLY,
    /** The same, but records do not decide on the row: they show proofs, and not costs. */
    ALWAYS,

    /**
     * Also if the usual lanes leave a job without one, or one lane takes the plain lane's place.
     */
    SPARE,

    /** Only if there are more jobs than lanes could use. */
    LEFT_OVER,

    /** Only if it is named. */
    NAMED,
    /** Also under {@code --symmetry off}, so that the control uses as many cores. */
    CONTROL,
    /** Only where nothing else could answer, and then even if it is not named. */
    CONFIRMING
  }

  /**
   * One turn. A later row with the same lane and solver resumes that lane.
   *
   * @param lane the strategy's entry in the list for this kind of query, and after an @ z3's mode
   * @param others whether it is a turn for each solver of {@code --also} and not for the backend
   */
  public record Row(String table, String lane, boolean others, long millis, When when) {
    public String entry() {
      return lane.split("@", 2)[0];
    }

    /** A name that only this lane has, even if its mode is the usual one. */
    String exactName() {
      return lane.contains("@") ? lane : lane + "@usual";
    }

    Z3Mode mode() {
      int at = lane.indexOf('@');
      return at < 0
          ? Z3Mode.USUAL
          : Z3Mode.valueOf(lane.substring(at + 1).toUpperCase(Locale.ROOT));
    }
  }

  private static final List<Row> ROWS = read();

  private Timetable() {}

  public static List<Row> all() {
    return ROWS;
  }

  static List<Row> of(String table) {
    return ROWS.stream()
        .filter(row -> row.table().equals(table) || row.table().equals(ANY))
        .toList();
  }

  private static List<Row> read() {
    List<Row> rows = new ArrayList<>();
    try (InputStream input =
        Objects.requireNonNull(Timetable.class.getResourceAsStream("timetable.txt"))) {
      for (String line :
          new String(input.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        StringTokenizer words = new StringTokenizer(line);
        if (words.hasMoreTokens() && !line.startsWith("#")) {
          rows.add(
              new Row(
                  words.nextToken(),
                  words.nextToken(),
                  words.nextToken().equals("also"),
                  Long.parseLong(words.nextToken()),
                  words.hasMoreTokens()
                      ? When.valueOf(words.nextToken().toUpperCase(Locale.ROOT).replace('-', '_'))
                      : When.USUALLY));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.copyOf(rows);
  }
}
