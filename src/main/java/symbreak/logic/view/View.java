package symbreak.logic.view;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.UnaryOperator;
import symbreak.logic.model.Model;
import symbreak.logic.term.Terms;

/** A form of the query for a solver to work on, with a promise about its answers. */
public interface View {

  Promise promise();

  /** The query and more formulas over its own symbols, in the terms that all lanes share. */
  record Extended(Terms terms, IntList formulas, Promise promise) implements View {}

  /**
   * Formulas in place of the user's. They may add symbols and leave some out.
   *
   * @param terms a copy of the query's, which belongs to one lane
   * @param logic the argument of {@code set-logic}
   * @param lift turns values of this view's unknowns into values of the query's
   */
  record Rewritten(
      Terms terms, IntList formulas, Promise promise, String logic, UnaryOperator<Model> lift)
      implements View {}
}
