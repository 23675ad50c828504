package symbreak.batch.store;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * One way to solve each file.
 *
 * @param external whether the words are another solver's command line, not options of symbreak
 * @param lanes the number of cores that a run keeps busy
 * @param version what the solver says of itself; empty if unknown or not asked yet
 */
public record Configuration(
    String name, boolean external, List<String> words, int lanes, String version) {
  private static final String FILE = "{file}";
  private static final String TIMEOUT = "{timeout}";

  public List<String> command(String launcher, RunLimits limits, String file) {
    String timeout = RunLimits.plain(limits.wallSeconds());
    List<String> command = new ArrayList<>();
    if (external) {
      words.forEach(word -> command.add(word.replace(TIMEOUT, timeout).replace(FILE, file)));
    } else {
      command.addAll(List.of(launcher, "--stats", "--timeout", timeout));
      if (lanes > 1) {
        // Left to itself a race yields to the machine's load, and would measure that.
        command.addAll(List.of("--jobs", Integer.toString(lanes)));
      }
      command.addAll(words);
    }
    if (!external || words.stream().noneMatch(word -> word.contains(FILE))) {
      command.add(file);
    }
    return command;
  }

  public Configuration withVersion(String found) {
    return new Configuration(name, external, words, lanes, found);
  }

  /** The command as one would type it, without the file. */
  public String options() {
    return ((external ? "" : "symbreak ") + Text.shellLine(words)).strip();
  }

  /**
   * Stands for everything but the file that decides a run's result. Stored results are matched by
   * it, so the recipe belongs to the format.
   */
  public String fingerprint(RunLimits limits) {
    List<String> parts = new ArrayList<>(words);
    parts.add(external ? "external" : "symbreak");
    parts.add(version);
    parts.add(RunLimits.plain(limits.wallSeconds()));
    parts.add(limits.cpuSeconds() == null ? "" : RunLimits.plain(limits.cpuSeconds()));
    parts.add(Long.toString(limits.memoryMb()));
    return DigestUtils.sha256Hex(String.join("\0", parts)).substring(0, 16);
  }
}
