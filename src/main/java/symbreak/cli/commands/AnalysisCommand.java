package symbreak.cli.commands;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import symbreak.cli.options.BreakingFlags;
import symbreak.cli.options.Stdout;
import symbreak.cli.options.Values;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.parsing.QueryReader;
import symbreak.normal.unfolding.Witnesses;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.cnf.CnfAnalysis;

/** What {@code detect} and {@code break} share: the input, the options and the statistics. */
abstract class AnalysisCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "An SMT-LIB script, or a CNF, WCNF, OPB or WBO file (default: standard input).")
  String file = "-";

  @Option(
      names = "--query",
      paramLabel = "N",
      description = "Take the script's Nth check, counted from 1 (default: the last).")
  @Nullable String query;

  @Mixin BreakingFlags flags = new BreakingFlags();

  @Option(names = "--stats", description = "Report phase times and sizes on standard error.")
  boolean stats;

  private Supplier<Map<String, String>> statistics = Map::of;

  abstract void run(OutputStream out) throws IOException;

  @Override
  public final Integer call() throws IOException {
    long start = System.nanoTime();
    OutputStream out = new BufferedOutputStream(Stdout.STREAM, 1 << 16);
    try {
      run(out);
    } catch (OutOfMemoryError e) {
      statistics = Map::of;
      throw QueryReader.outOfMemory();
    }
    out.flush();
    if (stats && !statistics.get().isEmpty()) {
      statistics.get().forEach(AnalysisCommand::report);
      double seconds = (System.nanoTime() - start) / 1e9;
      report("analysis-seconds", String.format(Locale.ROOT, "%.3f", seconds));
    }
    return 0;
  }

  final AnalysisInput read() throws IOException {
    return AnalysisInput.read(file, Values.queryNumber(query));
  }

  /** With {@link Witnesses}, unless the query has as much symmetry without. */
  final Analysis analyse(AnalysisInput problem) {
    Analysis own = new Analysis(problem.query(), flags.options());
    statistics = own::statistics;
    Analysis analysis =
        Witnesses.of(problem.query())
            .filter(witnesses -> !flags.options().paper())
            .map(witnesses -> new Analysis(witnesses.query(), flags.options()))
            .filter(
                named ->
                    named.groupOrder().compareTo(own.groupOrder()) > 0
                        || own.groupOrder().equals(BigInteger.ONE))
            .orElse(own);
    statistics = analysis::statistics;
    return analysis;
  }

  final CnfAnalysis analyse(Cnf cnf, boolean proving) {
    CnfAnalysis analysis = new CnfAnalysis(cnf, flags.options(), proving);
    statistics = analysis::statistics;
    return analysis;
  }

  private static void report(String key, String value) {
    System.err.println("; symbreak " + key + " " + value);
  }
}
