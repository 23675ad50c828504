package symbreak.engine.process;

import de.uni_freiburg.informatik.ultimate.logic.SMTLIBException;
import de.uni_freiburg.informatik.ultimate.logic.Term;
import de.uni_freiburg.informatik.ultimate.smtinterpol.convert.Clausifier;
import de.uni_freiburg.informatik.ultimate.smtinterpol.option.OptionMap;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import org.jspecify.annotations.Nullable;

/**
 * SMTInterpol rejects a nonlinear assertion, and then calls the rest satisfiable. This one takes it
 * without a word and answers unknown, which leaves the query to the lanes with a linear view.
 */
final class LenientSmtInterpol extends SMTInterpol {
  /** The clausifier that lacks an assertion, if any. Both kinds of reset make a new one. */
  private @Nullable Clausifier incomplete;

  /** The outermost level at which it lacks one. */
  private int incompleteFrom;

  LenientSmtInterpol(OptionMap options) {
    super(null, options);
  }

  @Override
  public LBool assertTerm(Term term) {
    try {
      return super.assertTerm(term);
    } catch (SMTLIBException e) {
      if (!"Unsupported non-linear arithmetic".equals(e.getMessage())) {
        throw e;
      }
      if (!isIncomplete()) {
        incomplete = getClausifier();
        incompleteFrom = mStackLevel;
      }
      return LBool.UNKNOWN;
    }
  }

  @Override
  public LBool checkSatAssuming(Term... assumptions) {
    LBool answer = super.checkSatAssuming(assumptions);
    return answer == LBool.SAT && isIncomplete() ? LBool.UNKNOWN : answer;
  }

  @Override
  public void pop(int levels) {
    super.pop(levels);
    if (mStackLevel < incompleteFrom) {
      incomplete = null;
    }
  }

  private boolean isIncomplete() {
    return getClausifier().equals(incomplete);
  }
}
