package symbreak.cli.standin;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import symbreak.cli.standin.Invocation.Kind;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Terminal;
import symbreak.engine.process.Trait;
import symbreak.format.smtlib.parsing.MeaningOptions;

/**
 * The command line of cvc4 and cvc5, which follows {@code getopt_long}: short options may be
 * bundled and glued to their value, and a long one may be cut to any prefix that no other shares.
 * Only the solver knows all its options, so it always gets the user's spelling, and refuses what it
 * would have refused.
 *
 * <p>Hundreds of the options take a separate value, so a word is taken for the input only if such a
 * file exists. Any other word is forwarded.
 */
public final class CvcArguments {
  /** Options whose value we read, or whose value might name a file. */
  private static final List<String> VALUED =
      words(
          "lang input-language output-lang output-language tlimit tlimit-per rlimit rlimit-per seed"
              + " filename");

  /** These print no answers, print our markers too, or redirect the solver's streams. */
  private static final List<String> UNTOUCHABLE =
      words(
          "help version show-config copyright show-trace-tags show-debug-tags parse-only"
              + " preprocess-only use-portfolio dump dump-to output trace debug verbose verbosity"
              + " in out err regular-output-channel diagnostic-output-channel");

  private static final String UNTOUCHABLE_LETTERS = "hVvotd";
  private static final List<String> SMT_LIB =
      words("smt smt2 smtlib smtlib2 smt2.5 smt2.6 smtlib2.5 smtlib2.6");

  private final Iterator<String> rest;
  private final List<String> flags = new ArrayList<>();
  private final List<String> files = new ArrayList<>();
  private String language = "auto";
  private int afterLanguage;
  private boolean interactive;
  private boolean untouchable;

  private CvcArguments(List<String> arguments) {
    rest = arguments.iterator();
    while (rest.hasNext()) {
      String word = rest.next();
      if (word.equals("--")) {
        // cvc4 ignores what follows.
        untouchable = true;
      } else if (word.startsWith("--")) {
        readLong(word);
      } else if (word.startsWith("-") && !word.equals("-")) {
        readBundle(word);
      } else {
        (word.equals("-") || Invocation.isReadable(word) ? files : flags).add(word);
      }
    }
  }

  public static Invocation parse(Dialect dialect, List<String> arguments) {
    return new CvcArguments(arguments).invocation(dialect);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  private void readLong(String word) {
    int equals = word.indexOf('=');
    String spelling = word.substring(2, equals < 0 ? word.length() : equals);
    String name = expand(spelling);
    // The analysis knows an option that changes the meaning of terms only by its whole name.
    untouchable |=
        UNTOUCHABLE.contains(name)
            || (MeaningOptions.refused().contains(name) && !name.equals(spelling));
    if (name.equals("interactive") || name.equals("no-interactive")) {
      interactive = name.equals("interactive");
    }
    if (!VALUED.contains(name)) {
      flags.add(word);
      return;
    }
    String value = equals < 0 ? separateValue() : word.substring(equals + 1);
    flags.add("--" + spelling + "=" + value);
    if (name.equals("lang") || name.equals("input-language")) {
      noteLanguage(value);
    } else if (name.startsWith("output-lang")) {
      untouchable |= !value.equals("auto") && !SMT_LIB.contains(value);
    } else if (name.startsWith("tlimit") && !name.equals(spelling)) {
      flags.add("--" + name + "=" + value);
    }
  }

  /**
   * The option of interest that a spelling may stand for, or else the spelling. Where several fit,
   * the solver may have just one of them, so the one that calls for most care is taken.
   */
  private static String expand(String spelling) {
    List<String> known = new ArrayList<>(UNTOUCHABLE);
    known.addAll(MeaningOptions.refused());
    known.addAll(VALUED);
    if (!known.contains(spelling)) {
      for (String name : known) {
        if (name.startsWith(spelling)) {
          return name;
        }
      }
    }
    return spelling;
  }

  private void readBundle(String word) {
    for (int i = 1; i < word.length(); i++) {
      char letter = word.charAt(i);
      untouchable |= UNTOUCHABLE_LETTERS.indexOf(letter) >= 0;
      if (letter == 'L' || letter == 's') {
        String value = i + 1 < word.length() ? word.substring(i + 1) : separateValue();
        flags.add(word.substring(0, i + 1) + value);
        if (letter == 'L') {
          noteLanguage(value);
        }
        return;
      }
    }
    flags.add(word);
  }

  private void noteLanguage(String value) {
    language = value;
    afterLanguage = flags.size();
  }

  private String separateValue() {
    String value = rest.hasNext() ? rest.next() : "";
    untouchable |= value.isEmpty();
    return value;
  }

  private Invocation invocation(Dialect dialect) {
    String file = files.isEmpty() ? "-" : files.get(0);
    if (language.equals("auto")
        && (file.equals("-") ? dialect.has(Trait.EXPECTS_SMT_LIB) : file.endsWith(".smt2"))) {
      language = "smt2";
      // Not last, where an option that lacks its value would take this for it.
      flags.add(afterLanguage, "--lang=smt2");
    }
    // At a terminal cvc shows a prompt and edits lines.
    boolean atTerminal = file.equals("-") && Terminal.isBehind(Terminal.STDIN);
    boolean ours = !untouchable && !atTerminal && files.size() <= 1 && SMT_LIB.contains(language);
    if (interactive) {
      // A file is read as ever, but the lanes would get it through a pipe.
      return new Invocation(ours && file.equals("-") ? Kind.SHELL : Kind.OTHER, flags, file);
    }
    return new Invocation(ours ? Kind.SMT_LIB : Kind.OTHER, flags, file);
  }
}
