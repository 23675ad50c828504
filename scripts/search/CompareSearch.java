import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import symbreak.algebra.Group;
import symbreak.algebra.automorphism.AutomorphismSearch;
import symbreak.algebra.automorphism.ColouredGraph;
import symbreak.algebra.automorphism.Generator;
import symbreak.algebra.automorphism.GraphFormat;

/**
 * Compares search time and group order with the peers; scripts/bench-search runs it. Arguments: the
 * peer program, the peers' names joined by commas, their limit in seconds, and the graph files.
 */
public final class CompareSearch {
  private static final long BUDGET = 10_000_000_000L;
  private static final long WARM_UP_BUDGET = 20_000_000;
  private static final long WARM_UP_FILE_BYTES = 2_000_000;
  private static final double WARM_UP_SECONDS = 4;
  private static final double SLOW_SECONDS = 0.1;
  private static final double WORST_RATIO = 5;
  private static final int KILLED_BY_ALARM = 128 + 14;

  /** A peer's result. With no order, it reached the limit, which then counts as its time. */
  private record Timing(String name, double seconds, String order) {
    @Override
    public String toString() {
      return (order.isEmpty() ? ">" : "") + String.format(Locale.ROOT, "%.3f", seconds * 1000);
    }
  }

  private final String peer;
  private final List<String> names;
  private final long limit;
  private final List<Double> ratios = new ArrayList<>();
  private final List<Double> slowRatios = new ArrayList<>();
  private int ordersConfirmed;
  private int faults;

  private CompareSearch(String peer, List<String> names, long limit) {
    this.peer = peer;
    this.names = names;
    this.limit = limit;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    List<Path> files = Arrays.stream(args).skip(3).map(Path::of).toList();
    warmUp(files);
    List<String> names = List.of(args[1].split(","));
    CompareSearch comparison = new CompareSearch(args[0], names, Long.parseLong(args[2]));
    String headings = columns(names.stream().map(name -> name + "/ms").toList());
    System.out.println(" vertices     edges    ours/ms" + headings + "   ratio  graph");
    for (Path file : files) {
      comparison.compare(file);
    }
    System.exit(comparison.summarise() ? 0 : 1);
  }

  private static void warmUp(List<Path> files) throws IOException {
    List<ColouredGraph> graphs = new ArrayList<>();
    for (Path file : files) {
      if (graphs.isEmpty() || Files.size(file) < WARM_UP_FILE_BYTES) {
        graphs.add(GraphFormat.read(file));
      }
    }
    long start = System.nanoTime();
    for (int i = 0; secondsSince(start) < WARM_UP_SECONDS; i++) {
      ColouredGraph graph = graphs.get(i % graphs.size());
      AutomorphismSearch.run(graph, graph.vertexCount(), WARM_UP_BUDGET);
    }
  }

  private void compare(Path file) throws IOException, InterruptedException {
    ColouredGraph graph = GraphFormat.read(file);
    if (graph.vertexCount() == 0) {
      return;
    }
    Group<Generator> found;
    double best = Double.MAX_VALUE;
    double total = 0;
    int runs = 0;
    do {
      long start = System.nanoTime();
      found = AutomorphismSearch.run(graph, graph.vertexCount(), BUDGET);
      double seconds = secondsSince(start);
      best = Math.min(best, seconds);
      total += seconds;
    } while (wantsAnotherRun(++runs, total));

    // Given at least our own time, a peer that is cut off is known to be slower.
    long patience = Math.max(limit, (long) Math.ceil(best));
    List<Timing> timings = new ArrayList<>();
    for (String name : names) {
      timings.add(runPeer(name, file, patience));
    }
    double theirs = timings.stream().mapToDouble(Timing::seconds).min().orElseThrow();
    ratios.add(best / theirs);
    if (theirs >= SLOW_SECONDS) {
      slowRatios.add(best / theirs);
    }
    System.out.printf(
        "%9d %9d %10.3f%s %7.2f  %s%s%n",
        graph.vertexCount(),
        graph.edgeCount(),
        best * 1000,
        columns(timings),
        best / theirs,
        file.getFileName(),
        checkOrder(found, timings));
  }

  private static String columns(List<?> entries) {
    return entries.stream().map(" %10s"::formatted).collect(Collectors.joining());
  }

  /** The same rule as in peer.cpp. */
  private static boolean wantsAnotherRun(int runs, double seconds) {
    return runs < 10 && seconds < (runs < 3 ? 0.5 : 0.1);
  }

  /** Returns a remark for the table. */
  private String checkOrder(Group<Generator> found, List<Timing> timings) {
    if (!found.complete()) {
      faults++;
      return "  INCOMPLETE";
    }
    List<Timing> finished = timings.stream().filter(timing -> !timing.order().isEmpty()).toList();
    if (finished.isEmpty()) {
      return "  (order unconfirmed)";
    }
    List<String> differing =
        finished.stream()
            .filter(timing -> !agrees(timing.order(), found.order()))
            .map(Timing::name)
            .toList();
    if (differing.isEmpty()) {
      ordersConfirmed++;
      return "";
    }
    faults++;
    return "  ORDER DIFFERS FROM " + String.join(", ", differing);
  }

  /** Bliss gives the exact order, the others its leading digits and an exponent. */
  private static boolean agrees(String order, BigInteger exact) {
    return order.contains("e")
        ? isClose(new BigDecimal(order), exact)
        : new BigInteger(order).equals(exact);
  }

  private static boolean isClose(BigDecimal rounded, BigInteger exact) {
    BigDecimal ratio = new BigDecimal(exact).divide(rounded, MathContext.DECIMAL64);
    return Math.abs(ratio.doubleValue() - 1) < 1e-5;
  }

  private Timing runPeer(String name, Path file, long seconds)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(peer, name, file.toString(), Long.toString(seconds))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.US_ASCII);
    int exitCode = process.waitFor();
    if (exitCode == KILLED_BY_ALARM) {
      return new Timing(name, seconds, "");
    }
    if (exitCode != 0) {
      throw new IOException(name + " failed on " + file + " with exit code " + exitCode);
    }
    String[] words = output.strip().split(" ");
    return new Timing(name, Double.parseDouble(words[0]), words[1]);
  }

  private boolean summarise() {
    double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
    double worst = slowRatios.stream().mapToDouble(ratio -> ratio).max().orElse(0);
    System.out.printf(
        "%nOur time over the best of %s:%n"
            + "  geometric mean of %d graphs: %.2f (target: at most 1)%n"
            + "  worst of the %d where they need %.1f s or more: %.2f (target: at most %.0f)%n"
            + "Group orders: %d confirmed, %d wrong or incomplete%n",
        String.join(", ", names),
        ratios.size(),
        mean,
        slowRatios.size(),
        SLOW_SECONDS,
        worst,
        WORST_RATIO,
        ordersConfirmed,
        faults);
    return mean <= 1 && worst <= WORST_RATIO && faults == 0;
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
