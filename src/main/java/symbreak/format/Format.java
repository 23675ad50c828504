package symbreak.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import symbreak.format.dimacs.Lines;
import symbreak.format.weighted.OpbReader;
import symbreak.format.weighted.WcnfReader;
import symbreak.format.weighted.Weighted;
import symbreak.logic.term.Declined;

/** The formats other than SMT-LIB. */
public enum Format {
  CNF,
  WCNF,
  /** With its soft constraints, WBO. */
  OPB;

  private static final String OPB_START =
      "\\*|\\[\\s*\\+?\\d|(min|max|soft)\\s*:|([-+]?\\s*\\d+\\s*\\*?|[-+])\\s*[~a-z_]"
          + "|~?[a-z_]\\w*\\s*([-+*]\\s*[\\w~]|[<>!]?=|[<>])";
  private static final String FLATZINC_START =
      "(predicate|var|set of)\\s|solve\\s+(satisfy|m..imize|::)|array\\s*\\[|(int|bool|float)\\s*:";
  private static final String TPTP_START = "(fof|tff|thf|include)\\s*\\(";

  /** How the first line that is no comment begins, in a format that we read or refuse by name. */
  static final String ANY_START =
      "p\\s+(w|inc)?cnf|([-+]?\\d*\\.?\\d+|h)(\\s|$)|"
          + OPB_START
          + "|"
          + FLATZINC_START
          + "|"
          + TPTP_START;

  private static final Pattern OF_OPB = Pattern.compile(OPB_START);
  private static final Pattern OF_FLATZINC = Pattern.compile(FLATZINC_START);
  private static final Pattern OF_TPTP = Pattern.compile(TPTP_START);
  private static final Pattern OF_WCNF =
      Pattern.compile("p\\s+wcnf|h(\\s+[-+]?\\d|$)|\\d*\\.\\d|\\d+e[-+]?\\d");
  private static final Pattern MAY_BE_WEIGHED = Pattern.compile("\\d+\\s(.*\\s)?0");

  /**
   * The format of a decoded stream, by its content and failing that by its name. Nothing is
   * consumed.
   *
   * @throws Declined if it is a CNF as well as a WCNF, or has a format that we do not read
   */
  public static Format of(BufferedInputStream input, String name) throws IOException {
    boolean mayBeWeighed = true;
    boolean first = true;
    input.mark(Integer.MAX_VALUE);
    try {
      for (Lines lines = new Lines(input, name); lines.advance(); ) {
        String line = lines.text().toLowerCase(Locale.ROOT);
        if (line.startsWith("c") || (first && line.startsWith("%"))) {
          continue;
        } else if (first && OF_FLATZINC.matcher(line).lookingAt()) {
          throw unsupported("FlatZinc", name);
        } else if (first && OF_TPTP.matcher(line).lookingAt()) {
          throw unsupported("TPTP", name);
        } else if (OF_WCNF.matcher(line).lookingAt()) {
          return WCNF;
        } else if (first && OF_OPB.matcher(line).lookingAt()) {
          return OPB;
        } else if (line.startsWith("p") && line.contains("inccnf")) {
          throw incremental(name);
        } else if (line.startsWith("p")) {
          return CNF;
        }
        first = false;
        mayBeWeighed &= MAY_BE_WEIGHED.matcher(line).matches();
      }
    } finally {
      input.reset();
      input.mark(0);
    }
    return byName(name, mayBeWeighed);
  }

  static boolean isNamed(String name) {
    return List.of("cnf", "dimacs", "wcnf", "opb", "wbo", "icnf", "fzn").contains(extension(name));
  }

  private static Format byName(String name, boolean mayBeWeighed) {
    return switch (extension(name)) {
      case "cnf", "dimacs" -> CNF;
      case "wcnf" -> WCNF;
      case "opb", "wbo" -> OPB;
      case "icnf" -> throw incremental(name);
      case "fzn" -> throw unsupported("FlatZinc", name);
      default -> {
        if (mayBeWeighed) {
          throw new Declined(
              name
                  + ": there is no header and no clause starts with a minus sign, so this may be a"
                  + " CNF or a WCNF; add a 'p cnf' or 'p wcnf' line, or name the file *.cnf or *.wcnf");
        }
        yield CNF;
      }
    };
  }

  private static String extension(String name) {
    String bare = name.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2|xz|lzma|zst)$", "");
    return bare.contains(".") ? bare.substring(bare.lastIndexOf('.') + 1) : "";
  }

  private static Declined incremental(String name) {
    return new Declined(
        name + ": iCNF is not supported; give a 'p cnf' file, with a cube as unit clauses");
  }

  private static Declined unsupported(String format, String name) {
    return new Declined(
        name + ": " + format + " is not supported; give SMT-LIB, CNF, WCNF, OPB or WBO");
  }

  /** Reads a stream of this format, which is not {@link #CNF}. */
  public Weighted readWeighted(InputStream input, String name, Consumer<String> warnings)
      throws IOException {
    Lines lines = new Lines(input, name);
    return this == OPB ? new OpbReader(lines).read(warnings) : new WcnfReader(lines).read(warnings);
  }
}
