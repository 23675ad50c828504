package symbreak.batch.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * An append-only file of results with one writer. A record counts once its newline is written, so a
 * kill can tear only the last one, and that run is simply missing.
 */
public final class ResultLog implements Closeable {
  private final RandomAccessFile file;

  /** Opens the log for appending, and drops a torn last record. */
  public ResultLog(Path path) throws IOException {
    Files.createDirectories(path.getParent());
    file = new RandomAccessFile(path.toFile(), "rw");
    long end = file.length();
    for (; end > 0; end--) {
      file.seek(end - 1);
      if (file.read() == '\n') {
        break;
      }
    }
    file.setLength(end);
    file.seek(end);
  }

  public synchronized void append(Json.Stored result) throws IOException {
    file.write(Json.line(result).getBytes(StandardCharsets.UTF_8));
    file.getFD().sync();
  }

  @Override
  public synchronized void close() throws IOException {
    file.close();
  }

  /** The complete records, each {@link RunResult#slim slim}. */
  public static List<RunResult> read(Path path, Consumer<String> warnings) throws IOException {
    return read(path, RunResult.class, RunResult::slim, warnings);
  }

  /** What is to be kept of each complete record of any type. */
  public static <T extends Json.Stored> List<T> read(
      Path path, Class<T> type, UnaryOperator<T> kept, Consumer<String> warnings)
      throws IOException {
    byte[] bytes = Files.readAllBytes(path);
    List<T> results = new ArrayList<>();
    int start = 0;
    int number = 0;
    for (int end = 0; end < bytes.length; end++) {
      if (bytes[end] == '\n') {
        number++;
        String line = new String(bytes, start, end - start, StandardCharsets.UTF_8);
        Optional<T> result = Json.parse(line, type, path);
        if (result.isPresent()) {
          results.add(kept.apply(result.get()));
        } else {
          warnings.accept(path + ":" + number + ": damaged, ignored");
        }
        start = end + 1;
      }
    }
    return results;
  }
}
