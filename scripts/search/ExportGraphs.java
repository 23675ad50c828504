import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import symbreak.automorphism.GraphFormat;
import symbreak.breaking.Analysis;
import symbreak.breaking.BreakingOptions;
import symbreak.smtlib.Script;
import symbreak.term.Declined;

/**
 * Does what {@code symbreak detect --export-graph} does, for a whole folder in one JVM, and prints
 * the graphs' paths. Arguments: the folder, the cache folder, and a pattern for the graphs' names.
 */
public final class ExportGraphs {
  private ExportGraphs() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]).toRealPath();
    Pattern only = Pattern.compile(args[2]);
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".smt2")).sorted().toList()) {
        String name = folder.relativize(file).toString().replace('/', '+');
        Path graph = Path.of(args[1], name + ".graph");
        if (only.matcher(name).find() && (Files.exists(graph) || export(file, graph))) {
          System.out.println(graph);
        }
      }
    }
  }

  private static boolean export(Path file, Path graph) throws IOException {
    try {
      Analysis analysis =
          new Analysis(Script.read(file.toString()).query(), BreakingOptions.DEFAULT);
      Path part = Path.of(graph + ".part");
      GraphFormat.write(analysis.graph(), part);
      Files.move(part, graph, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (Declined e) {
      System.err.println("no graph for " + file + ": " + e.getMessage());
      return false;
    }
  }
}
