package symbreak.smtlib.parsing;

import java.util.Locale;
import java.util.Set;
import symbreak.term.Declined;

/** Solver options under which a script asks something other than what its terms say. */
public final class MeaningOptions {
  public static final Set<String> ON_TERMS =
      Set.of(
          "numeral-as-real",
          "global-negate",
          "solve-real-as-int",
          "solve-int-as-bv",
          "fmf-fun",
          "fmf-fun-rlv",
          "sygus");

  /** As flags, these are how clients select SMT-LIB in the first place. */
  private static final Set<String> ON_READING = Set.of("force-logic", "lang", "input-language");

  private MeaningOptions() {}

  static boolean contains(String keyword) {
    return ON_TERMS.contains(bare(keyword)) || ON_READING.contains(bare(keyword));
  }

  /** Throws {@link Declined} if this keyword of {@code set-option} names such an option. */
  public static void requireHarmless(String keyword) {
    if (contains(keyword)) {
      throw new Declined(complaint(keyword));
    }
  }

  /** The same for a word of the solver's command line. */
  public static void requireHarmlessFlag(String flag) {
    if (ON_TERMS.contains(bare(flag))) {
      throw new Declined(complaint(flag));
    }
  }

  static String complaint(String option) {
    return "the option " + option + " changes the meaning of terms";
  }

  /** Z3 ignores case in option names and takes either separator. */
  static String bare(String option) {
    return option.replaceAll("^[-:]+|=.*", "").toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
