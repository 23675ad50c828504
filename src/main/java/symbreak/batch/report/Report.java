package symbreak.batch.report;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import symbreak.batch.store.Plan;
import symbreak.batch.store.Results;
import symbreak.batch.store.Row;
import symbreak.batch.store.RunResult;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.store.Text;

/** What a sweep's folder says, as text and as a page. */
public final class Report {
  private static final int LISTED_BY_DEFAULT = 25;

  /**
   * How to compare.
   *
   * @param baseline the configuration that gains are counted against; the first, if it is absent
   * @param control the configuration that shows what chance alone gains; may be absent
   * @param listed the greatest length of a list of files in the text
   */
  public record View(String baseline, String control, int listed) {
    public static final View DEFAULT = new View("plain", "reseed", LISTED_BY_DEFAULT);
  }

  private final SweepFolder folder;
  private final Results results;
  private final Comparison comparison;
  private final List<String> disagreements;

  public Report(SweepFolder folder, Results results) {
    this.folder = folder;
    this.results = results;
    comparison = new Comparison(results);
    disagreements = results.disagreements();
  }

  /** Merges the logs of all shards. A sweep may still be writing to the folder. */
  public static Report read(Path out, PrintStream messages) throws IOException {
    SweepFolder folder = new SweepFolder(out);
    Plan plan = folder.readPlan();
    List<RunResult> stored =
        folder.readResults(warning -> messages.println("symbreak: " + warning));
    return new Report(folder, new Results(plan, stored));
  }

  public List<String> configurations() {
    return comparison.names();
  }

  /** A line for each file that got both sat and unsat. */
  public List<String> disagreements() {
    return disagreements;
  }

  /** The heading, the main table and the runs that failed. */
  public void printSummary(PrintStream out, View view) {
    notes().forEach(out::println);
    out.print("\n" + comparison.standings().text());
    printList(out, "Failed runs", failures(), view);
  }

  public void print(PrintStream out, View view) {
    notes().forEach(out::println);
    tables(view).forEach(table -> out.print("\n" + table.text()));
    int baseline = baseline(view);
    for (int config = 0; config < configurations().size(); config++) {
      String name = configurations().get(config);
      printList(out, "Gained by " + name, differences(config, baseline), view);
      printList(out, "Lost by " + name, differences(baseline, config), view);
    }
    printList(out, "Failed runs", failures(), view);
  }

  /** Writes the merged CSV and the page, and returns the page's path. */
  public Path write(View view) throws IOException {
    ResultsCsv.write(folder.csvFile(), results);
    Page page = new Page(results, notes(), disagreements, tables(view), baseline(view));
    SweepFolder.replace(folder.pageFile(), page.html());
    return folder.pageFile();
  }

  private int baseline(View view) {
    return Math.max(0, configurations().indexOf(view.baseline()));
  }

  private List<Table> tables(View view) {
    int control = configurations().indexOf(view.control());
    return List.of(
            comparison.standings(),
            comparison.gains(baseline(view), control == baseline(view) ? -1 : control),
            comparison.winners(),
            comparison.families())
        .stream()
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  private List<String> notes() {
    Plan plan = results.plan();
    List<String> notes = new ArrayList<>();
    notes.add(
        "%s compared; limits per run: %s"
            .formatted(Text.count(comparison.rows().size(), "file"), plan.limits().describe()));
    long unreadable = plan.files().stream().filter(file -> !file.problem().isEmpty()).count();
    if (unreadable > 0) {
      notes.add(Text.count(unreadable, "unreadable file") + " left out");
    }
    int missing = results.missingCount();
    if (missing > 0) {
      notes.add(
          "Unfinished: %d of %d runs missing, and their files left out"
              .formatted(missing, plan.runCount()));
    }
    return notes;
  }

  private List<String> differences(int winner, int loser) {
    List<String> lines = new ArrayList<>();
    for (Row row : comparison.solvedOnlyBy(winner, loser)) {
      RunResult result = row.results().get(winner);
      lines.add(
          "%s  %s in %s s%s"
              .formatted(
                  row.file().file(),
                  result.summary(),
                  Text.decimal(result.wallSeconds(), 2),
                  result.winner().isEmpty() ? "" : " by lane " + result.winner()));
    }
    return lines;
  }

  private List<String> failures() {
    return results.rows().stream()
        .flatMap(row -> row.results().stream())
        .filter(result -> !result.message().isEmpty())
        .map(result -> result.file() + "  " + result.config() + ": " + result.message())
        .toList();
  }

  private static void printList(PrintStream out, String title, List<String> lines, View view) {
    if (lines.isEmpty()) {
      return;
    }
    out.println("\n" + title);
    lines.stream().limit(view.listed()).forEach(line -> out.println("  " + Text.printable(line)));
    if (lines.size() > view.listed()) {
      out.println("  and " + (lines.size() - view.listed()) + " more (report --list N)");
    }
  }
}
