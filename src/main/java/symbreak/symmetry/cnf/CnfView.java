package symbreak.symmetry.cnf;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;

/**
 * A form of a CNF for a SAT solver to work on.
 *
 * @param lift turns a model of this view into one of the original; each is the set of true
 *     variables
 * @param derivation the steps that lead here, to which a DRAT proof for this view can be appended;
 *     null if they cannot be proved or no proof was asked for
 * @param isRefuted whether it holds the empty clause, which then ends the derivation
 */
public record CnfView(
    Cnf cnf,
    Promise promise,
    UnaryOperator<BitSet> lift,
    @Nullable Derivation derivation,
    boolean isRefuted)
    implements View {
  /** A view without a proof, whose models are those of the original on its variables. */
  public static CnfView of(Cnf cnf, Promise promise) {
    return new CnfView(cnf, promise, UnaryOperator.identity(), null, false);
  }
}
