import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import symbreak.algebra.Group;
import symbreak.algebra.automorphism.AutomorphismSearch;
import symbreak.algebra.automorphism.ColouredGraph;
import symbreak.algebra.automorphism.Generator;
import symbreak.algebra.automorphism.GraphFormat;

/**
 * Times the search for scripts/bench-search. It warms up on the graph files among its arguments.
 * Then, for each file named on stdin, it prints the vertices, edges, seconds and group order.
 */
public final class TimeSearch {
  private static final long BUDGET = 10_000_000_000L;
  private static final long WARM_UP_BUDGET = 20_000_000;
  private static final long WARM_UP_FILE_BYTES = 2_000_000;
  private static final double WARM_UP_SECONDS = 4;

  private TimeSearch() {}

  public static void main(String[] args) throws IOException {
    warmUp(Arrays.stream(args).map(Path::of).toList());
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset()));
    for (String file = in.readLine(); file != null; file = in.readLine()) {
      time(GraphFormat.read(Path.of(file)));
    }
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

  /** Takes the best of up to ten runs, as the script does for the peers. */
  private static void time(ColouredGraph graph) {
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
    } while (++runs < 10 && total < (runs < 3 ? 0.5 : 0.1));
    String order = found.complete() ? found.order().toString() : "incomplete";
    System.out.println(graph.vertexCount() + " " + graph.edgeCount() + " " + best + " " + order);
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
