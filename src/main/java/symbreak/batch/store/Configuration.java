package symbreak.batch.store;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.DefaultBackend;

/**
 * One way to solve each file.
 *
 * @param external whether the words are another solver's command line, not options of symbreak
 * @param lanes the number of cores that a run keeps busy
 * @param version what the solver says of itself; empty if unknown or not asked yet
 * @param z3 the backend if the words name none; null in older folders, which used the embedded one
 */
public record Configuration(
    String name,
    boolean external,
    List<String> words,
    int lanes,
    String version,
    @Nullable String z3) {
  private static final String FILE = "{file}";
  private static final String TIMEOUT = "{timeout}";

  public Configuration(
      String name, boolean external, List<String> words, int lanes, String version) {
    this(name, external, words, lanes, version, null);
  }

  public List<String> command(String launcher, RunLimits limits, String file) {
    String timeout = RunLimits.plain(limits.wallSeconds());
    List<String> command = new ArrayList<>();
    if (external) {
      words.forEach(word -> command.add(word.replace(TIMEOUT, timeout).replace(FILE, file)));
    } else {
      command.addAll(List.of("/usr/bin/env", DefaultBackend.VARIABLE + "=" + defaultBackend()));
      // env would take a launcher with = in its path for one more variable.
      command.addAll(List.of("/bin/sh", launcher, "--stats", "--timeout", timeout));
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
    return new Configuration(name, external, words, lanes, found, z3);
  }

  public String defaultBackend() {
    return z3 == null ? DefaultBackend.EMBEDDED : z3;
  }

  public Configuration withDefaultBackend(String chosen) {
    return external ? this : new Configuration(name, false, words, lanes, version, chosen);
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
