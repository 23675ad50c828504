package symbreak.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import symbreak.batch.report.LogSummary;
import symbreak.batch.report.Report;
import symbreak.batch.report.Report.Options;
import symbreak.batch.store.Text;
import symbreak.cli.options.UsageException;
import symbreak.cli.options.Values;

/** {@code symbreak report}. */
@Command(
    name = "report",
    description =
        "Print a sweep's tables, and write OUT/report.html and OUT/results.csv. Or sum up a log.",
    mixinStandardHelpOptions = true,
    sortOptions = false)
final class ReportCommand implements Callable<Integer> {
  private static final int DISAGREEMENT = 3;

  @Parameters(
      paramLabel = "OUT",
      description = "The folder that sweep wrote, or the file that SYMBREAK_LOG named.")
  private Path out = Path.of("");

  @Option(
      names = "--baseline",
      paramLabel = "CONFIG",
      description = "What gains are counted against (default: plain, or else the first).")
  private @Nullable String baseline;

  @Option(
      names = "--control",
      paramLabel = "CONFIG",
      description = "What shows the gains of chance alone (default: reseed).")
  private @Nullable String control;

  @Option(
      names = "--list",
      paramLabel = "N",
      description = "Most lines in each list of gained, lost and failed files (default: 25).")
  private String listed = Integer.toString(Options.DEFAULT.listed());

  @Option(names = "--latex", description = "Also write the tables to OUT/report.tex.")
  private boolean latex;

  @Option(
      names = "--svg",
      description = "Also write the plots to OUT/cactus.svg and OUT/scatter-CONFIG.svg.")
  private boolean svg;

  @Override
  public Integer call() throws IOException {
    int most = (int) Values.whole("--list", listed, 0, Integer.MAX_VALUE);
    if (Files.exists(out) && !Files.isDirectory(out)) {
      if (baseline != null || control != null || latex || svg) {
        throw new UsageException(
            "--baseline, --control, --latex and --svg need a sweep's folder, and "
                + out
                + " is a file");
      }
      new LogSummary(out).print(System.out, most);
      return 0;
    }
    Report report = Report.read(out, System.err);
    Options options =
        new Options(
            known(report, baseline, Options.DEFAULT.baseline()),
            known(report, control, Options.DEFAULT.control()),
            most);
    report.print(System.out, options);
    int exitCode = verdict(report);
    Text.note("wrote " + report.write(options));
    if (latex) {
      Text.note("wrote " + report.writeLatex(options));
    }
    if (svg) {
      report.writeSvg(options).forEach(file -> Text.note("wrote " + file));
    }
    return exitCode;
  }

  /** Shouts each disagreement and returns the exit code. */
  static int verdict(Report report) {
    report.disagreements().forEach(System.err::println);
    return report.disagreements().isEmpty() ? 0 : DISAGREEMENT;
  }

  private static String known(Report report, @Nullable String name, String otherwise) {
    if (name != null && !report.configurations().contains(name)) {
      throw new UsageException(
          "no configuration '" + name + "' among " + String.join(", ", report.configurations()));
    }
    return name == null ? otherwise : name;
  }
}
