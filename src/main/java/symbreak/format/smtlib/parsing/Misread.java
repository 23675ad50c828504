package symbreak.format.smtlib.parsing;

import org.antlr.v4.runtime.Token;
import symbreak.logic.term.Declined;

/** A refusal that can point at a byte of the current command. */
final class Misread extends Declined {
  private static final long serialVersionUID = 1L;

  private final int offset;

  Misread(Token culprit, String reason) {
    super(reason);
    offset = culprit.getStartIndex();
  }

  int offset() {
    return offset;
  }
}
