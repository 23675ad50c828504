package symbreak.batch.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.csv.CSVFormat;
import symbreak.batch.store.Benchmark;
import symbreak.batch.store.Results;
import symbreak.batch.store.Row;
import symbreak.batch.store.RunLimits;
import symbreak.batch.store.RunResult;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.store.Text;

/** Writes {@code results.csv}, a view of the logs with one row per run. It is never read back. */
public final class ResultsCsv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private record Column(String name, BiFunction<Benchmark, RunResult, String> value) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("file", (b, r) -> r.file()),
          new Column("config", (b, r) -> r.config()),
          new Column("answer", (b, r) -> String.join(" ", r.answers())),
          new Column("expected", (b, r) -> String.join(" ", r.expected())),
          new Column("outcome", (b, r) -> r.outcome().label()),
          new Column("wall_seconds", (b, r) -> RunLimits.plain(r.wallSeconds())),
          new Column("cpu_seconds", (b, r) -> RunLimits.plain(r.cpuSeconds())),
          new Column("peak_memory_mb", (b, r) -> RunLimits.plain(r.peakMemoryMb())),
          new Column("winner", (b, r) -> r.winner()),
          new Column("group_order", (b, r) -> r.groupOrder()),
          new Column("analysis_seconds", (b, r) -> r.analysisSeconds()),
          new Column("logic", (b, r) -> b.logic()),
          new Column("family", (b, r) -> b.family()),
          new Column("options", (b, r) -> r.options()),
          new Column("solver_version", (b, r) -> r.solverVersion()),
          new Column("message", (b, r) -> r.message()),
          new Column("optima", (b, r) -> r.optima()));

  private ResultsCsv() {}

  public static void write(Path file, Results results) throws IOException {
    StringBuilder text = new StringBuilder();
    FORMAT.printRecord(text, COLUMNS.stream().map(Column::name).toArray());
    for (Row row : results.rows()) {
      for (RunResult result : row.results()) {
        print(text, row.file(), result);
      }
    }
    SweepFolder.replace(file, text.toString());
  }

  public static void append(Path file, Benchmark benchmark, RunResult result) throws IOException {
    StringBuilder text = new StringBuilder();
    print(text, benchmark, result);
    Files.write(
        file,
        text.toString().getBytes(StandardCharsets.UTF_8),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  private static void print(StringBuilder text, Benchmark benchmark, RunResult result)
      throws IOException {
    FORMAT.printRecord(
        text,
        COLUMNS.stream()
            .map(column -> Text.spreadsheetCell(column.value().apply(benchmark, result)))
            .toArray());
  }
}
