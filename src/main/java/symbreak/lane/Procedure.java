package symbreak.lane;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import symbreak.view.View;

/**
 * What a lane does with its solver: one check, or a loop. It need not watch the time. A pause holds
 * it in a call to the prover, and when it is cancelled such a call throws.
 */
public interface Procedure {
  Finding run(Prover prover) throws IOException, InterruptedException;

  /** One check of a view. */
  static Procedure once(View view) {
    if (view instanceof View.Rewritten rewritten) {
      return prover -> {
        prover.load(rewritten);
        return prover.finding(rewritten, prover.check(IntList.of()));
      };
    }
    return ExtendedCheck.of(view.terms(), view.formulas(), view.promise());
  }
}
