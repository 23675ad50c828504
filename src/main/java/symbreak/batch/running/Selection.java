package symbreak.batch.running;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.codec.digest.DigestUtils;
import symbreak.batch.store.Benchmark;

/**
 * Which files a sweep covers.
 *
 * @param roots folders to search, and single files
 * @param logics empty for all
 * @param sample the greatest number of files
 */
public record Selection(List<Path> roots, Set<String> logics, int sample, long seed) {

  private record Found(String name, Path path, String rank) {}

  /** The selected files in order of name. */
  public List<Benchmark> read() throws IOException {
    List<Found> found = find();
    if (found.isEmpty()) {
      throw new IOException("no .smt2, .cnf, .wcnf, .opb or .wbo file in " + roots);
    }
    // Ranking by a hash of the name makes a larger sample contain every smaller one.
    List<Found> chosen =
        found.stream()
            .sorted(Comparator.comparing(Found::rank))
            .filter(this::hasWantedLogic)
            .limit(sample)
            .sorted(Comparator.comparing(Found::name))
            .toList();
    if (chosen.isEmpty()) {
      throw new IOException("no file has a logic among " + new TreeSet<>(logics));
    }
    return chosen.parallelStream().map(f -> BenchmarkReader.read(f.name(), f.path())).toList();
  }

  /** An unreadable file might have the logic, so it stays and gets its row. */
  private boolean hasWantedLogic(Found file) {
    return logics.isEmpty()
        || BenchmarkReader.logic(file.path()).map(logics::contains).orElse(true);
  }

  private List<Found> find() throws IOException {
    List<Path> absolute = roots.stream().map(root -> root.toAbsolutePath().normalize()).toList();
    List<Path> folders =
        absolute.stream().map(root -> Files.isDirectory(root) ? root : root.getParent()).toList();
    Set<Path> seen = new HashSet<>();
    List<Found> found = new ArrayList<>();
    for (int i = 0; i < absolute.size(); i++) {
      Path root = absolute.get(i);
      if (!Files.exists(root)) {
        throw new IOException(roots.get(i) + ": no such file or folder");
      }
      int firstPart = firstNamePart(folders.get(i), folders);
      for (Path path : Files.isDirectory(root) ? walk(root) : List.of(root)) {
        if (seen.add(path)) {
          String name = path.subpath(firstPart, path.getNameCount()).toString();
          found.add(new Found(name, path, DigestUtils.sha256Hex(seed + ":" + name)));
        }
      }
    }
    return found;
  }

  /** Names start at the folder's own name, or further up if another folder is called the same. */
  private static int firstNamePart(Path folder, List<Path> folders) {
    for (int first = folder.getNameCount() - 1; first > 0; first--) {
      Path tail = folder.subpath(first, folder.getNameCount());
      if (folders.stream().noneMatch(other -> !other.equals(folder) && other.endsWith(tail))) {
        return first;
      }
    }
    return 0;
  }

  private static List<Path> walk(Path root) throws IOException {
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        root,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (BenchmarkReader.FILE_NAME.matcher(file.toString()).matches()) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            if (!(e instanceof FileSystemLoopException)) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return files;
  }
}
