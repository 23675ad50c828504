package symbreak.cli.standin;

import java.io.File;
import java.util.Locale;
import symbreak.session.smt.Eligibility;

/** Which calls of z3 on a CNF can be raced. */
final class Z3Dimacs {
  private Z3Dimacs() {}

  /** Another lane must be able to read the file too, and to print all that z3 would print. */
  static boolean isRaceable(Invocation call) {
    return canBeReadTwice(call.file()) && call.flags().stream().noneMatch(Z3Dimacs::asksForMore);
  }

  private static boolean asksForMore(String flag) {
    return flag.equals("-st")
        || flag.toLowerCase(Locale.ROOT).contains("dimacs.")
        || Eligibility.records(flag);
  }

  /** A name for one of our descriptors would mean another file to z3. */
  private static boolean canBeReadTwice(String file) {
    return !file.equals("-")
        && new File(file).isFile()
        && !file.matches("/(dev/(std|fd/)|proc/).*");
  }
}
