package symbreak.batch.running;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import symbreak.batch.store.Benchmark;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.CommandSplitter;
import symbreak.format.smtlib.reading.Input;
import symbreak.logic.term.Declined;

/** Reads what a sweep must know of a file, without parsing its terms. */
final class BenchmarkReader {
  /** The name of a benchmark: its stem, its format and perhaps its compression. */
  static final Pattern FILE_NAME =
      Pattern.compile(
          "(.*)\\.(smt2|cnf|dimacs|wcnf|opb|wbo)(\\.(?:gz|bz2|xz|lzma|zst))?", Pattern.DOTALL);

  private static final String CNF = "CNF";
  private static final String GAP = "(?:\\s|;[^\\n]*+)*+";
  private static final Pattern LOGIC =
      Pattern.compile("\\(" + GAP + "set-logic" + GAP + "\\|?([^\\s|();]+)");
  private static final Pattern STATUS =
      Pattern.compile("\\(" + GAP + "set-info" + GAP + ":status" + GAP + "[|\"]?(\\w+)");

  private static final Pattern PLACE = Pattern.compile("\\(error \"line ([1-9]\\d{0,8}) column");
  private static final Pattern ANNOTATION = Pattern.compile("\\s*\\(set-info [^()|\";]*\\)\\s*");

  private BenchmarkReader() {}

  /** The file's logic, from its head alone; nothing if the file cannot be read. */
  static Optional<String> logic(Path path) {
    try {
      return Optional.of(scan(path, true).logic());
    } catch (IOException | Declined e) {
      return Optional.empty();
    }
  }

  /** Never fails: a file that cannot be run comes back with the reason. */
  static Benchmark read(String name, Path path) {
    String sha256 = "";
    Contents contents = new Contents("", List.of());
    String problem;
    try {
      // A name that does not survive the trip through a string cannot be handed to a solver.
      if (!Path.of(path.toString()).equals(path)) {
        throw new InvalidPathException(name, "not decodable");
      }
      contents = scan(path, false);
      // A file that fails gets no digest, so its row stops counting once it can be read.
      sha256 = new DigestUtils("SHA-256").digestAsHex(path);
      problem = contents.expected().isEmpty() ? "no check-sat command" : "";
    } catch (IOException | Declined | InvalidPathException e) {
      problem = reason(e);
    }
    return new Benchmark(
        name, path.toString(), sha256, contents.logic(), contents.expected(), problem);
  }

  /** Whether an error of z3's points at a line that holds one {@code set-info} and nothing else. */
  static boolean isAboutAnnotation(String error, Path path) {
    Matcher place = PLACE.matcher(error);
    try (Stream<String> lines = Files.lines(path, StandardCharsets.ISO_8859_1)) {
      return place.lookingAt()
          && lines
              .skip(Integer.parseInt(place.group(1)) - 1)
              .limit(1)
              .anyMatch(ANNOTATION.asMatchPredicate());
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  static String reason(Exception e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof InvalidPathException) {
      return "the file's name is not valid in this locale";
    }
    return e.getMessage() == null ? "the file is damaged or cut short" : e.getMessage();
  }

  private record Contents(String logic, List<String> expected) {}

  private static void requireFile(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException("the folder cannot be listed");
    }
    if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
      throw new IOException("not a regular file");
    }
  }

  private static Contents scan(Path path, boolean headOnly) throws IOException {
    requireFile(path);
    Matcher name = FILE_NAME.matcher(path.toString());
    if (name.matches() && !name.group(2).equals("smt2")) {
      String format = name.group(2).equals("dimacs") ? CNF : name.group(2).toUpperCase(Locale.ROOT);
      return new Contents(format, List.of("unknown"));
    }
    String logic = "";
    String status = "unknown";
    List<String> expected = new ArrayList<>();
    try (InputStream in = Input.open(path)) {
      CommandSplitter splitter = new CommandSplitter(in);
      for (Command command = splitter.next(); command != null; command = splitter.next()) {
        String kind = command.name();
        if (kind.equals("exit") || (headOnly && (kind.equals("assert") || !logic.isEmpty()))) {
          break;
        } else if (kind.equals("set-logic")) {
          logic = argument(LOGIC, command, logic);
        } else if (kind.equals("set-info")) {
          status = argument(STATUS, command, status);
        } else if (kind.startsWith("check-sat")) {
          expected.add(status);
          status = "unknown";
        }
      }
    }
    return new Contents(logic, expected);
  }

  private static String argument(Pattern pattern, Command command, String otherwise) {
    Matcher matcher = pattern.matcher(command.text());
    return matcher.lookingAt() ? matcher.group(1) : otherwise;
  }
}
