package symbreak.smtlib.parsing;

import org.jspecify.annotations.Nullable;
import symbreak.smtlib.reading.ScriptError;

/** One spelling and all that it currently stands for, so that a use costs one hash look-up. */
final class Name {
  /**
   * A {@code let} or a bound variable.
   *
   * @param depth the number of bound variables in scope where {@code term} was built
   * @param frame the nesting level of the construct that binds it
   */
  record Local(int term, int depth, int frame, @Nullable Local shadowed) {}

  final String text;
  @Nullable Local local;
  @Nullable Meaning global;

  /** Whether the script ever gave it a global meaning, which may have been popped since. */
  boolean everDefined;

  /** Whether a term was built that takes it for a theory's operator. */
  boolean usedFromTheory;

  /** The number of {@code reset-assertions} before its global meaning was given. */
  int era;

  Name(String text) {
    this.text = text;
  }

  @Override
  public String toString() {
    return "'" + ScriptError.shown(text) + "'";
  }
}
