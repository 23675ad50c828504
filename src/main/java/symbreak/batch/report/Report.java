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
  public record Options(String baseline, String control, int listed) {
    public static final Options DEFAULT = new Options("plain", "reseed", LISTED_BY_DEFAULT);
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
  public void printSummary(PrintStream out, Options options) {
    notes().forEach(out::println);
    out.print("\n" + comparison.standings().text());
    printList(out, "Failed runs", failures(), options);
  }

  public void print(PrintStream out, Options options) {
    notes().forEach(out::println);
    tables(options).forEach(table -> out.print("\n" + table.text()));
    int baseline = baseline(options);
    for (int config = 0; config < configurations().size(); config++) {
      String name = configurations().get(config);
      printList(out, "Gained by " + name, differences(config, baseline), options);
      printList(out, "Lost by " + name, differences(baseline, config), options);
    }
    printList(out, "Failed runs", failures(), options);
  }

  /** Writes the merged CSV and the page, and returns the page's path. */
  public Path write(Options options) throws IOException {
    ResultsCsv.write(folder.csvFile(), results);
    Page page = new Page(results, notes(), disagreements, tables(options), baseline(options));
    SweepFolder.replace(folder.pageFile(), page.html());
    return folder.pageFile();
  }

  private int baseline(Options options) {
    return Math.max(0, configurations().indexOf(options.baseline()));
  }

  private List<Table> tables(Options options) {
    int control = configurations().indexOf(options.control());
    return List.of(
            comparison.standings(),
            comparison.gains(baseline(options), control == baseline(options) ? -1 : control),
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

  private static void printList(
      PrintStream out, String title, List<String> lines, Options options) {
    if (lines.isEmpty()) {
      return;
    }
    out.println("\n" + title);
    lines.stream()
        .limit(options.listed())
        .forEach(line -> out.println("  " + Text.printable(line)));
    if (lines.size() > options.listed()) {
      out.println("  and " + (lines.size() - options.listed()) + " more (report --list N)");
    }
  }
}
