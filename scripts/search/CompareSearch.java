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
import symbreak.automorphism.AutomorphismSearch;
import symbreak.automorphism.Automorphisms;
import symbreak.automorphism.ColouredGraph;
import symbreak.automorphism.GraphFormat;

/**
 * Compares search time and group order with bliss and Traces; scripts/bench-search runs it.
 * Arguments: the peer program, its limit in seconds, and the graph files.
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
  private record Timing(double seconds, String order) {
    @Override
    public String toString() {
      return (order.isEmpty() ? ">" : "") + String.format(Locale.ROOT, "%.3f", seconds * 1000);
    }
  }

  private final String peer;
  private final long limit;
  private final List<Double> ratios = new ArrayList<>();
  private final List<Double> slowRatios = new ArrayList<>();
  private int ordersConfirmed;
  private int faults;

  private CompareSearch(String peer, long limit) {
    this.peer = peer;
    this.limit = limit;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    List<Path> files = Arrays.stream(args).skip(2).map(Path::of).toList();
    warmUp(files);
    CompareSearch comparison = new CompareSearch(args[0], Long.parseLong(args[1]));
    System.out.println(" vertices     edges    ours/ms   bliss/ms  Traces/ms   ratio  graph");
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
    Automorphisms found;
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
    Timing bliss = runPeer("bliss", file, patience);
    Timing traces = runPeer("traces", file, patience);
    double theirs = Math.min(bliss.seconds(), traces.seconds());
    ratios.add(best / theirs);
    if (theirs >= SLOW_SECONDS) {
      slowRatios.add(best / theirs);
    }
    System.out.printf(
        "%9d %9d %10.3f %10s %10s %7.2f  %s%s%n",
        graph.vertexCount(),
        graph.edgeCount(),
        best * 1000,
        bliss,
        traces,
        best / theirs,
        file.getFileName(),
        checkOrder(found, bliss.order(), traces.order()));
  }

  /** The same rule as in peer.cpp. */
  private static boolean wantsAnotherRun(int runs, double seconds) {
    return runs < 10 && seconds < (runs < 3 ? 0.5 : 0.1);
  }

  /** Bliss gives the exact order, Traces its leading digits. Returns a remark for the table. */
  private String checkOrder(Automorphisms found, String bliss, String traces) {
    if (!found.complete()) {
      faults++;
      return "  INCOMPLETE";
    }
    if (bliss.isEmpty() && traces.isEmpty()) {
      return "  (order unconfirmed)";
    }
    boolean blissAgrees = bliss.isEmpty() || new BigInteger(bliss).equals(found.order());
    boolean tracesAgrees = traces.isEmpty() || isClose(new BigDecimal(traces), found.order());
    if (blissAgrees && tracesAgrees) {
      ordersConfirmed++;
      return "";
    }
    faults++;
    return "  ORDER DIFFERS FROM" + (blissAgrees ? "" : " BLISS") + (tracesAgrees ? "" : " TRACES");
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
      return new Timing(seconds, "");
    }
    if (exitCode != 0) {
      throw new IOException(name + " failed on " + file + " with exit code " + exitCode);
    }
    String[] words = output.strip().split(" ");
    return new Timing(Double.parseDouble(words[0]), words[1]);
  }

  private boolean summarise() {
    double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
    double worst = slowRatios.stream().mapToDouble(ratio -> ratio).max().orElse(0);
    System.out.printf(
        "%nOur time over the better of bliss and Traces:%n"
            + "  geometric mean of %d graphs: %.2f (target: at most 1)%n"
            + "  worst of the %d where they need %.1f s or more: %.2f (target: at most %.0f)%n"
            + "Group orders: %d confirmed, %d wrong or incomplete%n",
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
