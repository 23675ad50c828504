package symbreak.logic.term;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** A solver's option under which some terms do not mean what SMT-LIB says. */
public enum MeaningOption {
  // Under these the script asks another question altogether, so no view takes them.
  NUMERAL_AS_REAL(true),
  GLOBAL_NEGATE(true),
  SOLVE_REAL_AS_INT(true),
  SOLVE_INT_AS_BV(true),
  FMF_FUN(true),
  FMF_FUN_RLV(true),
  SYGUS(true),
  IGNORE_INT(true),

  // Division of bit-vectors by zero becomes a free function, in z3 and in cvc4.
  HI_DIV0(false, Op.BV_UDIV, Op.BV_UREM, Op.BV_SDIV, Op.BV_SREM, Op.BV_SMOD),
  BV_DIV_ZERO_CONST(false, Op.BV_UDIV, Op.BV_UREM, Op.BV_SDIV, Op.BV_SREM, Op.BV_SMOD),
  /** Division of numbers by zero is no longer free. */
  ARITH_NO_PARTIAL_FUN(true, Op.DIVIDE, Op.DIV, Op.MOD),
  /** The conversions become free, except where z3 happens to work them out, so no view takes it. */
  ENABLE_INT2BV(false, Op.INT_TO_BV, Op.UBV_TO_INT, Op.SBV_TO_INT),
  /** Arrays with the same entries may differ. */
  EXTENSIONAL(false, Op.SELECT, Op.STORE),
  /** A selector on another constructor is no longer free. */
  DT_REWRITE_ERROR_SEL(true, Op.DATATYPE),
  /** Nor is a conversion of floats that SMT-LIB leaves open. */
  HI_FP_UNSPECIFIED(true, Op.STANDARD),
  // Strings get another alphabet.
  ENCODING(true, Op.STRING, Op.STANDARD),
  STRINGS_ALPHA_CARD(true, Op.STRING, Op.STANDARD);

  private final boolean on;

  @SuppressWarnings("ImmutableEnumChecker") // Only the constructor changes it.
  private final Set<Op> changed = EnumSet.noneOf(Op.class);

  MeaningOption(boolean on, Op... changed) {
    this.on = on;
    Collections.addAll(this.changed, changed);
  }

  /** Its name without dashes in front, and without the module that z3 puts there. */
  public String text() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether meanings change when it is switched on, as opposed to off. */
  public boolean actsWhenOn() {
    return on;
  }

  public boolean changesEverything() {
    return changed.isEmpty();
  }

  public boolean changes(Op op) {
    return changesEverything() || changed.contains(op);
  }
}
