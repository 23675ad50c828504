package symbreak.batch.running;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import symbreak.batch.store.Text;
import symbreak.engine.process.Words;

/** What a paper says of the machine that it measured on. */
final class Machine {
  static final String DESCRIPTION = describe();

  private Machine() {}

  private static String describe() {
    long kilobytes = Words.leadingNumber(field("/proc/meminfo", "MemTotal"), 0);
    String processor = field("/proc/cpuinfo", "model name");
    return "%s, %s, %d GB, %s %s, Java %s"
        .formatted(
            processor.isEmpty() ? System.getProperty("os.arch") : processor,
            Text.count(Runtime.getRuntime().availableProcessors(), "core"),
            Math.round(kilobytes / 1048576.0),
            System.getProperty("os.name"),
            System.getProperty("os.version"),
            System.getProperty("java.version"));
  }

  /** Empty if there is none. */
  private static String field(String file, String name) {
    try (Stream<String> lines = Files.lines(Path.of(file))) {
      return lines
          .filter(line -> line.startsWith(name))
          .findFirst()
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .orElse("");
    } catch (IOException | UncheckedIOException e) {
      return "";
    }
  }
}
