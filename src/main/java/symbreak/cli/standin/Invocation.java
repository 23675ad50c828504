package symbreak.cli.standin;

import java.io.File;
import java.util.List;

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
}
