package symbreak.batch.report;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    printList(out, "Failed runs", failures(), options.listed());
  }

  public void print(PrintStream out, Options options) {
    notes().forEach(out::println);
    tables(options).forEach(table -> out.print("\n" + table.text()));
    int baseline = baseline(options);
    for (int config = 0; config < configurations().size(); config++) {
      String name = configurations().get(config);
      printList(out, "Gained by " + name, differences(config, baseline), options.listed());
      printList(out, "Lost by " + name, differences(baseline, config), options.listed());
    }
    printList(out, "Failed runs", failures(), options.listed());
  }

  /** Writes the merged CSV and the page, and returns the page's path. */
  public Path write(Options options) throws IOException {
    ResultsCsv.write(folder.csvFile(), results);
    Page page = new Page(results, notes(), disagreements, tables(options), baseline(options));
    SweepFolder.replace(folder.pageFile(), page.html());
    return folder.pageFile();
  }

  /** Writes the tables for a paper, and returns the file's path. */
  public Path writeLatex(Options options) throws IOException {
    Path file = folder.root().resolve("report.tex");
    SweepFolder.replace(file, Latex.of(notes(), tables(options)));
    return file;
  }

  /** Writes the cactus plot, and a scatter plot of each configuration against the baseline. */
  public List<Path> writeSvg(Options options) throws IOException {
    Plots plots = new Plots(comparison, results.plan().limits().wallSeconds());
    Map<Path, String> files = new LinkedHashMap<>();
    files.put(folder.root().resolve("cactus.svg"), plots.cactus());
    for (int config = 0; config < configurations().size(); config++) {
      if (config != baseline(options)) {
        String name = configurations().get(config).replaceAll("[^\\w.+=-]", "_");
        files.put(
            folder.root().resolve("scatter-" + name + ".svg"),
            plots.scatter(baseline(options), config));
      }
    }
    for (Map.Entry<Path, String> file : files.entrySet()) {
      SweepFolder.replace(file.getKey(), file.getValue());
    }
    return List.copyOf(files.keySet());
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
    results.rows().stream()
        .flatMap(row -> row.results().stream())
        .map(RunResult::machine)
        .filter(machine -> !machine.isEmpty())
        .distinct()
        .forEach(machine -> notes.add("Machine: " + Text.printable(machine)));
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

  static void printList(PrintStream out, String title, List<String> lines, int listed) {
    if (lines.isEmpty()) {
      return;
    }
    out.println("\n" + title);
    lines.stream().limit(listed).forEach(line -> out.println("  " + Text.printable(line)));
    if (lines.size() > listed) {
      out.println("  and " + (lines.size() - listed) + " more (report --list N)");
    }
  }
}
