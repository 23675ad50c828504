package symbreak.batch.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import symbreak.testing.Programs;

/** What the tests of sweeps share. */
public final class Sweeps {
  public static final String SAT = script("QF_LIA", "sat", "(> x 0)");
  public static final String UNSAT = script("QF_LIA", "unsat", "(> x x)");

  private Sweeps() {}

  public static String script(String logic, String status, String assertion) {
    return "(set-logic %s)(set-info :status %s)(declare-const x Int)(assert %s)(check-sat)\n"
        .formatted(logic, status, assertion);
  }

  public static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Sweeps {@code folder/in} into {@code folder/out}. */
  public static ProcessBuilder sweep(Path folder, String timeout, String... options) {
    List<String> command =
        new ArrayList<>(
            List.of(Programs.LAUNCHER, "sweep", "in", "--out", "out", "--timeout", timeout));
    command.addAll(List.of(options));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  public static Programs.Outcome expect(int exitCode, ProcessBuilder command) {
    Programs.Outcome outcome = Programs.run(command, new byte[0]);
    assertEquals(exitCode, outcome.exitCode(), outcome::toString);
    return outcome;
  }

  public static List<Map<String, String>> csv(Path out) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser parser =
        CSVParser.parse(out.resolve("results.csv"), StandardCharsets.UTF_8, format)) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  /** The CSV's rows, cut down to some columns and joined by bars. */
  public static List<String> columns(Path out, String... names) throws IOException {
    return csv(out).stream()
        .map(row -> String.join("|", List.of(names).stream().map(row::get).toList()))
        .toList();
  }

  public static void assertContains(String text, String part) {
    assertTrue(text.contains(part), () -> "no '" + part + "' in:\n" + text);
  }

  public static void await(String what, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertTrue(tries < 2400, "gave up waiting for " + what);
      Thread.sleep(50);
    }
  }

  /** Whether the process whose id is in the file is gone or a zombie. */
  public static boolean hasEnded(Path pidFile) throws IOException {
    long pid = Long.parseLong(Files.readString(pidFile).strip());
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isEmpty();
  }
}
