package symbreak.batch.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The layout of the output folder of a sweep, of a run on cubes, or of a count. */
public record SweepFolder(Path root) {

  public Path planFile() {
    return root.resolve("sweep.json");
  }

  public Path cubesFile() {
    return root.resolve("cubes.json");
  }

  public Path countFile() {
    return root.resolve("count.json");
  }

  public Path csvFile() {
    return root.resolve("results.csv");
  }

  public Path pageFile() {
    return root.resolve("report.html");
  }

  public Path slurmFolder() {
    return root.resolve("slurm");
  }

  public Path logFile(String writer) {
    return logFolder().resolve(writer + ".jsonl");
  }

  public List<Path> logFiles() throws IOException {
    return list(logFolder()).stream().filter(log -> log.toString().endsWith(".jsonl")).toList();
  }

  public boolean holdsResults() throws IOException {
    return Files.exists(planFile())
        || Files.exists(cubesFile())
        || Files.exists(countFile())
        || !logFiles().isEmpty()
        || Files.exists(slurmFolder());
  }

  private Path logFolder() {
    return root.resolve("runs");
  }

  /** Creates the folder and keeps other sweeps out of it until closed, or until we die. */
  public Closeable claim() throws IOException {
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new IOException(root + " is not a folder");
    }
    if (Files.exists(csvFile()) && !Files.exists(planFile()) && !Files.exists(logFolder())) {
      throw new IOException(csvFile() + " was not written by a sweep; choose another --out");
    }
    Files.createDirectories(root);
    FileChannel lock =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new IOException(
          "another "
              + (Files.exists(cubesFile()) || Files.exists(countFile()) ? "run" : "sweep")
              + " is writing to "
              + root);
    }
    return lock;
  }

  public Plan readPlan() throws IOException {
    if (!Files.exists(planFile())) {
      throw new IOException(root + " is not a sweep's folder: it has no sweep.json");
    }
    return Json.read(planFile(), Plan.class);
  }

  /** Every result of every writer, superseded ones included. */
  public List<RunResult> readResults(Consumer<String> warnings) throws IOException {
    List<RunResult> results = new ArrayList<>();
    for (Path log : logFiles()) {
      results.addAll(ResultLog.read(log, warnings));
    }
    return results;
  }

  /** A folder's entries in order; none if there is no such folder. */
  public static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  /** Readers see the old contents or the new, also after a kill. */
  public static void replace(Path file, String contents) throws IOException {
    replace(file, contents.getBytes(StandardCharsets.UTF_8));
  }

  public static void replace(Path file, byte[] contents) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID());
    try {
      Files.write(draft, contents, StandardOpenOption.CREATE_NEW, StandardOpenOption.DSYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
