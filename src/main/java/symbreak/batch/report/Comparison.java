package symbreak.batch.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.batch.store.Configuration;
import symbreak.batch.store.Outcome;
import symbreak.batch.store.Results;
import symbreak.batch.store.Row;
import symbreak.batch.store.RunResult;
import symbreak.batch.store.Text;

/**
 * The figures of a report. Only readable files that every configuration has finished take part, so
 * an unfinished sweep favours none. Files and configurations are known by their indices.
 */
final class Comparison {
  private static final String VIRTUAL_BEST = "virtual best";

  private final List<Row> rows;
  private final List<String> names;
  private final double penalty;
  private final List<BitSet> solved = new ArrayList<>();
  private final BitSet solvedByAny = new BitSet();

  Comparison(Results results) {
    names = results.plan().configurations().stream().map(Configuration::name).toList();
    penalty = 2 * results.plan().limits().wallSeconds();
    rows =
        results.rows().stream()
            .filter(row -> row.results().size() == names.size() && row.file().problem().isEmpty())
            .toList();
    for (int config = 0; config < names.size(); config++) {
      BitSet files = new BitSet();
      for (int file = 0; file < rows.size(); file++) {
        files.set(file, rows.get(file).solved(result(file, config)));
      }
      solved.add(files);
      solvedByAny.or(files);
    }
  }

  List<Row> rows() {
    return rows;
  }

  List<String> names() {
    return names;
  }

  /** The files that one configuration solves and the other does not. */
  List<Row> solvedOnlyBy(int one, int other) {
    return minus(solved.get(one), solved.get(other)).stream().mapToObj(rows::get).toList();
  }

  /** By file, the seconds that a configuration took; infinite where it did not solve it. */
  double[] times(int config) {
    return IntStream.range(0, rows.size())
        .mapToDouble(
            file ->
                solved.get(config).get(file)
                    ? result(file, config).wallSeconds()
                    : Double.POSITIVE_INFINITY)
        .toArray();
  }

  Table standings() {
    Table table =
        new Table(
            "Solved",
            List.of(
                "config", "solved", "sat", "unsat", "unique", "PAR-2", "wall s", "CPU s",
                "errors"));
    for (int config = 0; config < names.size(); config++) {
      table.add(names.get(config), standing(config));
    }
    int sat = count(solvedByAny, file -> configs().anyMatch(config -> isSat(file, config)));
    int all = solvedByAny.cardinality();
    double par2 = sum(file -> configs().mapToDouble(c -> score(file, c)).min().orElseThrow());
    table.add(VIRTUAL_BEST, List.of(all, sat, all - sat, "", Text.decimal(par2, 1), "", "", ""));
    return table;
  }

  private List<Object> standing(int config) {
    BitSet own = solved.get(config);
    int sat = count(own, file -> isSat(file, config));
    return List.of(
        own.cardinality(),
        sat,
        own.cardinality() - sat,
        count(own, file -> solved.stream().filter(files -> files.get(file)).count() == 1),
        Text.decimal(par2(config), 1),
        Text.decimal(sum(file -> result(file, config).wallSeconds()), 1),
        Text.decimal(sum(file -> result(file, config).cpuSeconds()), 1),
        rows.stream().filter(row -> row.results().get(config).outcome() == Outcome.ERROR).count());
  }

  /** Any disturbance wins some files, so each gain is set beside the control's, if there is one. */
  Table gains(int baseline, int control) {
    List<String> columns = new ArrayList<>(List.of("config", "gained", "lost", "net"));
    columns.add("PAR-2 ratio");
    if (control >= 0) {
      String name = names.get(control);
      columns.addAll(List.of("gained by " + name + " too", "beyond " + name, "net over " + name));
    }
    Table table = new Table("Gains against " + names.get(baseline), columns);
    for (int config : configs().filter(c -> c != baseline).toArray()) {
      BitSet gained = minus(solved.get(config), solved.get(baseline));
      List<Object> cells = new ArrayList<>();
      cells.add(gained.cardinality());
      cells.add(minus(solved.get(baseline), solved.get(config)).cardinality());
      cells.add(lead(config, baseline));
      cells.add(par2(baseline) > 0 ? Text.decimal(par2(config) / par2(baseline), 3) : "");
      if (config == control) {
        cells.addAll(List.of("", "", ""));
      } else if (control >= 0) {
        int beyond = minus(gained, solved.get(control)).cardinality();
        cells.addAll(List.of(gained.cardinality() - beyond, beyond, lead(config, control)));
      }
      table.add(names.get(config), cells);
    }
    return table;
  }

  /** How many of each configuration's solved files each lane answered. */
  Table winners() {
    Map<String, int[]> wins = new TreeMap<>();
    for (int config = 0; config < names.size(); config++) {
      for (int file : solved.get(config).stream().toArray()) {
        String lane = result(file, config).winner();
        if (!lane.isEmpty()) {
          wins.computeIfAbsent(lane, unused -> new int[names.size()])[config]++;
        }
      }
    }
    Table table = new Table("Winning lane", header("lane", names.stream()));
    wins.forEach((lane, counts) -> table.add(lane, IntStream.of(counts).boxed().toList()));
    return table;
  }

  Table families() {
    Map<String, BitSet> families = new TreeMap<>();
    for (int file = 0; file < rows.size(); file++) {
      families.computeIfAbsent(rows.get(file).file().family(), unused -> new BitSet()).set(file);
    }
    List<String> columns = header("family", Stream.concat(Stream.of("files"), names.stream()));
    columns.add(VIRTUAL_BEST);
    Table table = new Table("Solved by family", columns);
    families.forEach(
        (family, files) -> {
          List<Integer> cells = new ArrayList<>(List.of(files.cardinality()));
          solved.forEach(own -> cells.add(count(files, own::get)));
          cells.add(count(files, solvedByAny::get));
          table.add(family, cells);
        });
    return table;
  }

  private static List<String> header(String first, Stream<String> rest) {
    return new ArrayList<>(Stream.concat(Stream.of(first), rest).toList());
  }

  private IntStream configs() {
    return IntStream.range(0, names.size());
  }

  private RunResult result(int file, int config) {
    return rows.get(file).results().get(config);
  }

  /** A script with several queries counts by its last. */
  private boolean isSat(int file, int config) {
    List<String> answers = result(file, config).answers();
    return solved.get(config).get(file) && answers.get(answers.size() - 1).equals("sat");
  }

  private double score(int file, int config) {
    return solved.get(config).get(file) ? result(file, config).wallSeconds() : penalty;
  }

  private double par2(int config) {
    return sum(file -> score(file, config));
  }

  private String lead(int config, int other) {
    int lead = solved.get(config).cardinality() - solved.get(other).cardinality();
    return (lead > 0 ? "+" : "") + lead;
  }

  private double sum(IntToDoubleFunction ofFile) {
    return IntStream.range(0, rows.size()).mapToDouble(ofFile).sum();
  }

  private static int count(BitSet files, IntPredicate test) {
    return (int) files.stream().filter(test).count();
  }

  private static BitSet minus(BitSet files, BitSet others) {
    BitSet rest = (BitSet) files.clone();
    rest.andNot(others);
    return rest;
  }
}
