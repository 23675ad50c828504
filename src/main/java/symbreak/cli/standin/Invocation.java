package symbreak.cli.standin;

import java.io.File;
import java.util.List;
import java.util.Locale;
import symbreak.session.smt.Eligibility;

/**
 * What a solver's command line asks for.
 *
 * @param flags the flags with which that solver reads the same input from a pipe
 * @param file the input, or {@code -}
 */
record Invocation(Kind kind, List<String> flags, String file) {
  enum Kind {
    SMT_LIB,
    /** SMT-LIB from a pipe, for the interactive shell of cvc. */
    SHELL,
    DIMACS,
    /** Help, a version, another language or a mistake: the real solver's business alone. */
    OTHER
  }

  static boolean isReadable(String file) {
    File candidate = new File(file);
    return candidate.canRead() && !candidate.isDirectory();
  }

  /** For z3 on a CNF: another lane must be able to read the file too, and to print all it would. */
  boolean isRaceable() {
    // A name for one of our descriptors would mean another file to z3.
    boolean readsTwice =
        !file.equals("-") && new File(file).isFile() && !file.matches("/(dev/(std|fd/)|proc/).*");
    return readsTwice && flags.stream().noneMatch(Invocation::asksForMore);
  }

  private static boolean asksForMore(String flag) {
    return flag.equals("-st")
        || flag.toLowerCase(Locale.ROOT).contains("dimacs.")
        || Eligibility.records(flag);
  }
}
