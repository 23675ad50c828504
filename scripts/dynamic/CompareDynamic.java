package symbreak.dynamic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import symbreak.dynamic.advice.Advice;
import symbreak.dynamic.advice.Technique;
import symbreak.dynamic.hosts.HostWorker;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Solvers;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.term.Declined;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.cnf.Clauses;
import symbreak.symmetry.cnf.CnfAnalysis;
import symbreak.symmetry.cnf.CnfView;

/**
 * Runs each host alone, with the static predicates, and with each kind of advice. A time is the
 * processor time of the analysis in this JVM plus that of the host's whole process.
 *
 * <p>Arguments: the limit in seconds, a pattern for the columns, and files.
 */
final class CompareDynamic {
  private static final BreakingOptions OPTIONS = BreakingOptions.DEFAULT;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final long STACK_BYTES = 128L << 20;

  /** Analyses a file, and writes the input of a host. */
  private interface Input {
    void write(Path file, OutputStream out) throws IOException;
  }

  private record Column(String name, Host host, Input input) {}

  private record Run(String answer, double seconds) {}

  private CompareDynamic() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    double limit = Double.parseDouble(arguments[0]);
    Pattern wanted = Pattern.compile(arguments[1]);
    Map<String, Integer> solved = new TreeMap<>();
    boolean agree = true;
    try (Solvers solvers = new Solvers(Backend.EMBEDDED, 0, "")) {
      for (String name : List.of(arguments).subList(2, arguments.length)) {
        Path file = Path.of(name);
        if (!name.endsWith(".cnf") && !isSymmetric(file)) {
          continue;
        }
        StringBuilder line = new StringBuilder(name);
        Set<String> answers = new HashSet<>();
        for (Column column : name.endsWith(".cnf") ? cnfColumns() : smtColumns()) {
          if (wanted.matcher(column.name).find()) {
            Run run = run(solvers, column, file, limit);
            boolean answered = run.answer.endsWith("sat");
            solved.merge(column.name, answered ? 1 : 0, Integer::sum);
            answers.addAll(answered ? Set.of(run.answer) : Set.of());
            line.append('\t').append(column.name).append('=');
            line.append(answered ? String.format(Locale.ROOT, "%.2f", run.seconds) : run.answer);
          }
        }
        System.out.println(line + "\t" + answers);
        agree &= answers.size() < 2;
      }
    }
    System.out.println("solved\t" + solved);
    System.exit(agree ? 0 : 3);
  }

  private static List<Column> cnfColumns() {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("sat4j", Host.SAT4J, (file, out) -> cnf(file).write(out)));
    columns.add(new Column("sat4j+theory", Host.SAT4J, CompareDynamic::writeBrokenCnf));
    for (Technique technique : Technique.values()) {
      Input input = (file, out) -> writeAdvisedCnf(technique, cnf(file), out);
      columns.add(new Column("sat4j+" + technique.label(), Host.SAT4J, input));
    }
    return columns;
  }

  private static List<Column> smtColumns() {
    List<Column> columns = new ArrayList<>();
    for (Host host : List.of(Host.Z3, Host.SMTINTERPOL)) {
      String name = host.label();
      columns.add(new Column(name, host, Files::copy));
      columns.add(new Column(name + "+theory", host, CompareDynamic::writeBrokenScript));
      for (Technique technique : Technique.values()) {
        if ((technique == Technique.LAZY) == (host == Host.Z3)) {
          Input input = (file, out) -> writeAdvisedScript(technique, file, out);
          columns.add(new Column(name + "+" + technique.label(), host, input));
        }
      }
    }
    return columns;
  }

  private static Cnf cnf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Cnf.read(in, file.toString(), warning -> {});
    }
  }

  private static void writeBrokenCnf(Path file, OutputStream out) throws IOException {
    Cnf cnf = cnf(file);
    new CnfAnalysis(cnf, OPTIONS, false).lexLeader().map(CnfView::cnf).orElse(cnf).write(out);
  }

  private static void writeAdvisedCnf(Technique technique, Cnf cnf, OutputStream out)
      throws IOException {
    Clauses clauses = Clauses.of(cnf);
    Advice advice = ClauseAdvice.of(technique, clauses, clauses.symmetries(OPTIONS.budget()));
    HostWorker.withAdvice(cnf, advice).write(out);
  }

  private static boolean isSymmetric(Path file) throws IOException {
    try {
      Analysis analysis = new Analysis(Script.read(file.toString()).query(), OPTIONS);
      return !analysis.predicates(Breaker.THEORY).formulas().isEmpty();
    } catch (Declined e) {
      return false;
    }
  }

  private static void writeBrokenScript(Path file, OutputStream out) throws IOException {
    Script script = Script.read(file.toString());
    script.write(out, new Analysis(script.query(), OPTIONS).predicates(Breaker.THEORY).formulas());
  }

  private static void writeAdvisedScript(Technique technique, Path file, OutputStream out)
      throws IOException {
    Script script = Script.read(file.toString());
    Analysis analysis = new Analysis(script.query(), OPTIONS);
    TermAdvice about = TermAdvice.of(technique, analysis.structure(), script.query().logic());
    List<String> atoms = new ArrayList<>();
    about.atoms().forEach(atom -> atoms.add(TermPrinter.print(script.query().terms(), atom)));
    out.write(HostWorker.adviceCommand(atoms, about.advice()).getBytes(ISO_8859_1));
    script.write(out, IntList.of());
  }

  private static Run run(Solvers solvers, Column column, Path file, double limit)
      throws IOException, InterruptedException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    FutureTask<Double> writing =
        new FutureTask<>(
            () -> {
              column.input.write(file, text);
              return THREADS.getCurrentThreadCpuTime() / 1e9;
            });
    Thread writer = new Thread(null, writing, "analysis", STACK_BYTES);
    writer.start();
    for (; writer.isAlive(); writer.join(10)) {
      if (THREADS.getThreadCpuTime(writer.getId()) / 1e9 > limit) {
        writing.cancel(true);
      }
    }
    double analysis;
    try {
      analysis = writing.get();
    } catch (CancellationException e) {
      return new Run("-", limit);
    } catch (ExecutionException e) {
      System.err.println(column.name + ": " + e.getCause());
      return new Run("failed", 0);
    }
    Path input = Files.write(solvers.scratchFile(".in"), text.toByteArray());
    Process host = solvers.startLane(column.host.backend(), input);
    try {
      double seconds = analysis;
      while (host.getInputStream().available() == 0 && !host.waitFor(10, TimeUnit.MILLISECONDS)) {
        Duration used = host.info().totalCpuDuration().orElse(Duration.ZERO);
        seconds = Math.max(seconds, analysis + used.toMillis() / 1e3);
        if (seconds > limit) {
          return new Run("-", seconds);
        }
      }
      String line = String.valueOf(host.inputReader().readLine());
      if (line.equals("null")) {
        System.err.println(column.name + ": " + host.errorReader().readLine());
      }
      return new Run(
          switch (line) {
            case "sat", "s SATISFIABLE" -> "sat";
            case "unsat", "s UNSATISFIABLE" -> "unsat";
            case "unknown" -> "unknown";
            default -> "failed";
          },
          seconds);
    } finally {
      solvers.kill(host);
      Files.delete(input);
    }
  }
}
