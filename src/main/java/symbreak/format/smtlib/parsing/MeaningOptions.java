package symbreak.format.smtlib.parsing;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import symbreak.logic.term.Declined;
import symbreak.logic.term.MeaningOption;

/** Reads the spellings of a {@link MeaningOption}, as a command or as a flag. */
public final class MeaningOptions {
  /** As flags, these are how clients select SMT-LIB in the first place. */
  private static final Set<String> ON_READING = Set.of("force-logic", "lang", "input-language");

  private MeaningOptions() {}

  /** The names of the options under which no query is read. */
  public static List<String> refused() {
    return Arrays.stream(MeaningOption.values())
        .filter(MeaningOption::changesEverything)
        .map(MeaningOption::text)
        .toList();
  }

  /**
   * What {@code (set-option keyword value)} changes, if anything.
   *
   * @throws Declined if that is everything
   */
  public static Optional<MeaningOption> ofCommand(String keyword, String value) {
    if (ON_READING.contains(bare(keyword)) && !value.equals("false")) {
      throw complaint(keyword);
    }
    return of(keyword, bare(keyword), !value.equals("false"));
  }

  /** The same for a word of the solver's command line. */
  public static Optional<MeaningOption> ofFlag(String flag) {
    String name = bare(flag);
    // Before SMT-LIB 2.6, division of bit-vectors by zero was free, and to cvc4 it then still is.
    if (flag.matches("(--lang=|-L)?smt(lib)?2\\.[05]")) {
      return Optional.of(MeaningOption.BV_DIV_ZERO_CONST);
    }
    boolean negated = name.startsWith("no-");
    return of(flag, name.substring(negated ? 3 : 0), !negated && !flag.endsWith("=false"));
  }

  /** The same for {@code (set-info keyword value)}. */
  public static Optional<MeaningOption> ofInfo(String keyword, String value) {
    return keyword.equals(":smt-lib-version") && value.matches("2(\\.[05])?")
        ? Optional.of(MeaningOption.BV_DIV_ZERO_CONST)
        : Optional.empty();
  }

  /** Z3 ignores case in option names and takes either separator. */
  static String bare(String option) {
    return option.replaceAll("^[-:]+|=.*", "").toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Optional<MeaningOption> of(String spelling, String name, boolean on) {
    for (MeaningOption option : MeaningOption.values()) {
      if (on == option.actsWhenOn()
          && (name.equals(option.text()) || name.endsWith("." + option.text()))) {
        if (option.changesEverything()) {
          throw complaint(spelling);
        }
        return Optional.of(option);
      }
    }
    return Optional.empty();
  }

  private static Declined complaint(String option) {
    return new Declined("the option " + option + " changes the meaning of terms");
  }
}
