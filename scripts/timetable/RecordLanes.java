import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import symbreak.engine.process.Clock;
import symbreak.engine.sat.SatSolvers;
import symbreak.format.Format;
import symbreak.format.Sniffer;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.reading.Input;
import symbreak.format.weighted.Weighted;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Settings;
import symbreak.session.cnf.CnfSolving;
import symbreak.session.cnf.SolutionLines;
import symbreak.session.smt.Session;
import symbreak.session.weighted.WeightedSolving;
import symbreak.symmetry.breaking.BreakingOptions;

/**
 * Runs one lane alone for each line {@code LANE MILLIS FILE} of its input, and prints the query's
 * table, the answer, and the milliseconds that the lane took to give it or to give up.
 */
final class RecordLanes {
  private static final OutputStream NOWHERE = OutputStream.nullOutputStream();

  private RecordLanes() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      String[] words = line.split(" ", 3);
      System.out.println(run(words[0], Long.parseLong(words[1]), words[2]));
    }
  }

  private static String run(String lane, long limit, String file)
      throws IOException, InterruptedException {
    boolean plain = lane.equals("plain@usual");
    Settings.Builder settings =
        Settings.builder()
            .jobs(2)
            .portfolio(new Portfolio(List.of(lane), List.of(), true, BreakingOptions.DEFAULT))
            .schedule(plain ? Schedule.RACE : Schedule.LANES_FIRST)
            .switchAfterMillis(limit)
            .timeoutMillis(limit);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (BufferedInputStream input = new BufferedInputStream(Input.open(file))) {
      Format format = Sniffer.isOtherFormat(input, file) ? Format.of(input, file) : null;
      if (format == Format.CNF) {
        Cnf cnf = Cnf.read(input, file, warning -> {});
        settings.backend(SatSolvers.preferred());
        try (CnfSolving solving =
            new CnfSolving(settings.build(), SolutionLines.Z3, null, Clock.now())) {
          return watch(
              plain,
              out,
              () -> solving.run(cnf, true, out, NOWHERE),
              solving::statistics,
              solving::cancel);
        }
      }
      Weighted problem = format == null ? null : format.readWeighted(input, file, warning -> {});
      Session session = new Session(settings.build());
      Callable<Integer> solving =
          () ->
              problem == null
                  ? session.run(input, out, NOWHERE)
                  : new WeightedSolving(problem, SolutionLines.Z3, out)
                      .run(session, settings.build().backend().dialect(), NOWHERE);
      return watch(plain, out, solving, session::statistics, session::cancel);
    }
  }

  /** The plain lane gets a time in the statistics when the others have ended, and is spared. */
  private static String watch(
      boolean plain,
      ByteArrayOutputStream out,
      Callable<Integer> solving,
      Supplier<Map<String, String>> statistics,
      IntConsumer cancel)
      throws InterruptedException {
    long start = Clock.now();
    FutureTask<Integer> task = new FutureTask<>(solving);
    new Thread(task).start();
    while (!task.isDone() && (plain || !statistics.get().containsKey("worked-plain-seconds"))) {
      Thread.sleep(10);
    }
    long millis = Clock.now() - start;
    Thread.sleep(task.isDone() ? 0 : 60);
    Map<String, String> facts = statistics.get();
    boolean won =
        !facts.get("winner").equals("none") && plain == facts.get("winner").equals("plain");
    if (!won) {
      cancel.accept(0);
    }
    try {
      task.get();
    } catch (ExecutionException e) {
      won = false;
    }
    List<String> lines = out.toString(StandardCharsets.ISO_8859_1).lines().toList();
    boolean optimises = lines.stream().anyMatch(line -> line.startsWith("o "));
    boolean sat =
        lines.contains("sat") || lines.contains(optimises ? "s OPTIMUM FOUND" : "s SATISFIABLE");
    boolean unsat = lines.contains("unsat") || lines.contains("s UNSATISFIABLE");
    String answer = !won ? "-" : unsat ? "unsat" : sat ? "sat" : "-";
    return facts.getOrDefault("table", "-") + " " + answer + " " + millis;
  }
}
