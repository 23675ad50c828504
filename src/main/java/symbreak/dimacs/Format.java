package symbreak.dimacs;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import symbreak.term.Declined;

/** The formats that {@link Dimacs#sniff} accepts. */
public enum Format {
  CNF,
  WCNF,
  OPB;

  private static final Pattern OF_OPB = Pattern.compile("\\*|m(in|ax):|soft:|[-+]?\\d+\\s+~?x\\d");
  private static final Pattern MAY_BE_WEIGHED = Pattern.compile("\\d+\\s(.*\\s)?0");

  /**
   * The format of a decoded stream, by its content and failing that by its name. Nothing is
   * consumed.
   *
   * @throws Declined if it is a CNF as well as a WCNF
   */
  public static Format of(BufferedInputStream input, String name) throws IOException {
    boolean mayBeWeighed = true;
    input.mark(Integer.MAX_VALUE);
    try {
      for (Lines lines = new Lines(input, name); lines.advance(); ) {
        String line = lines.text().toLowerCase(Locale.ROOT);
        if (line.startsWith("p") || line.startsWith("h")) {
          return line.startsWith("h") || line.contains("wcnf") ? WCNF : CNF;
        } else if (OF_OPB.matcher(line).lookingAt()) {
          return OPB;
        }
        mayBeWeighed &= line.startsWith("c") || MAY_BE_WEIGHED.matcher(line).matches();
      }
    } finally {
      input.reset();
      input.mark(0);
    }
    String extension = name.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2|xz|zst)$", "");
    if (extension.endsWith(".wcnf")) {
      return WCNF;
    }
    if (mayBeWeighed && !extension.endsWith(".cnf") && !extension.endsWith(".dimacs")) {
      throw new Declined(
          name
              + ": there is no header and no clause starts with a minus sign, so this may"
              + " be a CNF or a WCNF; add a 'p cnf' or 'p wcnf' line, or name the file *.cnf or *.wcnf");
    }
    return CNF;
  }

  /** Reads a stream of this format, which is not {@link #CNF}. */
  public Weighted readWeighted(InputStream input, String name, Consumer<String> warnings)
      throws IOException {
    Lines lines = new Lines(input, name);
    return this == OPB ? new OpbReader(lines).read() : Wcnf.read(lines, warnings);
  }
}
