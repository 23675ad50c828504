import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import symbreak.algebra.automorphism.ColouredGraph;
import symbreak.algebra.automorphism.GraphFormat;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.Script;
import symbreak.logic.term.Declined;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.cnf.ClauseGraph;
import symbreak.symmetry.cnf.Clauses;

/**
 * Writes the graphs that symbreak searches for SMT-LIB and CNF files, in one JVM, and prints their
 * paths. Arguments: the cache folder, a pattern for the graphs' names, and files or folders.
 */
public final class ExportGraphs {
  private ExportGraphs() {}

  public static void main(String[] args) throws IOException {
    Pattern only = Pattern.compile(args[1]);
    for (int i = 2; i < args.length; i++) {
      Path source = Path.of(args[i]).toRealPath();
      Path folder = Files.isDirectory(source) ? source : source.getParent();
      for (Path file : formulasAt(source)) {
        String name = folder.relativize(file).toString().replace('/', '+');
        Path graph = Path.of(args[0], name + ".graph");
        if (only.matcher(name).find() && (Files.exists(graph) || export(file, graph))) {
          System.out.println(graph);
        }
      }
    }
  }

  private static List<Path> formulasAt(Path source) throws IOException {
    try (Stream<Path> files = Files.walk(source)) {
      return files.filter(path -> path.toString().matches(".*\\.(smt2|cnf)")).sorted().toList();
    }
  }

  private static ColouredGraph graphOf(Path file) throws IOException {
    if (file.toString().endsWith(".smt2")) {
      return new Analysis(Script.read(file.toString()).query(), BreakingOptions.DEFAULT).graph();
    }
    try (InputStream input = Files.newInputStream(file)) {
      return ClauseGraph.of(Clauses.of(Cnf.read(input, file.toString(), System.err::println)));
    }
  }

  private static boolean export(Path file, Path graph) throws IOException {
    try {
      Path part = Path.of(graph + ".part");
      GraphFormat.write(graphOf(file), part);
      Files.move(part, graph, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (Declined e) {
      System.err.println("no graph for " + file + ": " + e.getMessage());
      return false;
    }
  }
}
