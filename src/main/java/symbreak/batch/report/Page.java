package symbreak.batch.report;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import symbreak.batch.store.Configuration;
import symbreak.batch.store.Results;
import symbreak.batch.store.Row;
import symbreak.batch.store.RunResult;

/**
 * Makes {@code report.html}. Users' text enters the page only as JSON with {@code <} escaped, and
 * the script shows it only as text nodes.
 */
record Page(
    Results results,
    List<String> notes,
    List<String> disagreements,
    List<Table> tables,
    int baseline) {

  String html() throws IOException {
    Map<String, Object> data =
        Map.of(
            "notes", notes,
            "disagreements", disagreements,
            "tables", tables,
            "baseline", baseline,
            "timeout", results.plan().limits().wallSeconds(),
            "configs", results.plan().configurations().stream().map(Page::describe).toList(),
            "files", results.rows().stream().map(this::cells).toList());
    // The data goes in last, so that no file name can be taken for a placeholder.
    return resource("report.html")
        .replace("/*STYLE*/", resource("report.css"))
        .replace("/*SCRIPT*/", resource("plots.js") + resource("report.js"))
        .replace("/*DATA*/", new Gson().toJson(data));
  }

  private static List<String> describe(Configuration configuration) {
    return List.of(configuration.name(), configuration.options(), configuration.version());
  }

  /** Arrays keep a page of 100,000 runs small; {@code readFile} in report.js names the places. */
  private List<Object> cells(Row row) {
    String groupOrder = "";
    List<List<Object>> runs = new ArrayList<>();
    for (Configuration configuration : results.plan().configurations()) {
      RunResult result = results.find(row.file(), configuration).orElse(null);
      if (result == null) {
        runs.add(List.of("missing", 0, 0, "", ""));
        continue;
      }
      runs.add(
          List.of(
              row.summary(result),
              row.solved(result) ? 1 : 0,
              result.wallSeconds(),
              result.winner(),
              result.message()));
      if (result.groupOrder().length() > groupOrder.length()) {
        groupOrder = result.groupOrder();
      }
    }
    return List.of(row.file().file(), shorten(groupOrder), runs);
  }

  /** Group orders run to thousands of digits. */
  private static String shorten(String digits) {
    return digits.length() <= 9 || !digits.chars().allMatch(Character::isDigit)
        ? digits
        : digits.charAt(0) + "." + digits.substring(1, 3) + "e" + (digits.length() - 1);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
