package symbreak.format.smtlib.parsing;

import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;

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

  /** The {@link Scopes#era} in which its global meaning was given. */
  int era;

  Name(String text) {
    this.text = text;
  }

  boolean isFree() {
    return local == null && global == null;
  }

  void requireNoNumber() {
    if (SymbolText.startsLikeNumber(text)) {
      throw new Declined(this + " is a number to some solvers; put it between bars");
    }
  }

  @Override
  public String toString() {
    return "'" + ScriptError.shown(text) + "'";
  }
}
