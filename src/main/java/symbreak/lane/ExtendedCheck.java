package symbreak.lane;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import symbreak.term.Op;
import symbreak.term.Terms;
import symbreak.view.Promise;

/**
 * One check of the user's commands with more assertions. These are printed at once, as the query's
 * terms are not the lane's to read later.
 */
record ExtendedCheck(List<String> assertions, Promise promise) implements Procedure {
  /** The query as it is. */
  static final ExtendedCheck UNTOUCHED = new ExtendedCheck(List.of(), Promise.EXACT);

  static Procedure of(Terms terms, IntList formulas, Promise promise) {
    if (formulas.intStream().anyMatch(formula -> terms.op(formula) == Op.FALSE)) {
      return prover -> Finding.refutation(promise);
    }
    List<String> assertions = new ArrayList<>();
    for (int i = 0; i < formulas.size(); i++) {
      assertions.add(Prover.assertion(terms, formulas.getInt(i)));
    }
    return new ExtendedCheck(assertions, promise);
  }

  @Override
  public Finding run(Prover prover) throws IOException, InterruptedException {
    return prover.checkQuery(assertions, promise);
  }
}
