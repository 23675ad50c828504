package symbreak.cli.standin;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import symbreak.backend.Dialect;
import symbreak.cli.standin.Invocation.Kind;

/**
 * The command line of cvc4 and cvc5. Hundreds of their options take a separate value, so a word is
 * taken for the input only if such a file exists. Any other word is forwarded, and the solver makes
 * of it what it always does.
 */
public final class CvcArguments {
  private static final List<String> LANGUAGE = List.of("--lang", "--input-language", "-L");

  /** Options whose value we read, or whose value might name a file. */
  private static final List<String> VALUED =
      List.of("--tlimit", "--tlimit-per", "--rlimit", "--seed", "--filename", "--output-lang");

  private static final List<String> SMT_LIB =
      List.of("smt", "smt2", "smtlib", "smtlib2", "smt2.5", "smt2.6", "smtlib2.5", "smtlib2.6");

  /** These print no answers, print our markers too, or redirect the solver's streams. */
  private static final List<String> UNTOUCHABLE =
      List.of(
          ("-h --help -V --version --show-config --copyright --show-trace-tags --show-debug-tags"
                  + " --interactive --parse-only --preprocess-only --use-portfolio --dump --dump-to"
                  + " -o --output -v -vv -vvv --verbose --verbosity --in --out --err"
                  + " --regular-output-channel --diagnostic-output-channel")
              .split(" "));

  private CvcArguments() {}

  public static Invocation parse(Dialect dialect, List<String> arguments) {
    List<String> flags = new ArrayList<>();
    List<String> files = new ArrayList<>();
    String language = "auto";
    boolean untouchable = false;
    for (int i = 0; i < arguments.size(); i++) {
      String word = arguments.get(i);
      String name = word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
      if ((LANGUAGE.contains(word) || VALUED.contains(word)) && i + 1 < arguments.size()) {
        word += "=" + arguments.get(++i);
      }
      untouchable |= UNTOUCHABLE.contains(name);
      if (LANGUAGE.contains(name) || word.startsWith("-L")) {
        language = word.substring(word.contains("=") ? word.indexOf('=') + 1 : 2);
      } else if (word.equals("-") || (!word.startsWith("-") && Invocation.isReadable(word))) {
        files.add(word);
      } else {
        flags.add(word);
      }
    }
    String file = files.isEmpty() ? "-" : files.get(0);
    if (language.equals("auto")
        && (file.equals("-") ? dialect == Dialect.CVC5 : file.endsWith(".smt2"))) {
      language = "smt2";
    }
    flags.add(0, "--lang=" + language);
    boolean atTerminal = file.equals("-") && readsTerminal();
    boolean ours = !untouchable && !atTerminal && files.size() <= 1 && SMT_LIB.contains(language);
    return new Invocation(ours ? Kind.SMT_LIB : Kind.OTHER, flags, file);
  }

  /** At a terminal cvc shows a prompt and edits lines. */
  private static boolean readsTerminal() {
    try {
      String device = new File("/dev/stdin").getCanonicalPath();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return false;
    }
  }
}
