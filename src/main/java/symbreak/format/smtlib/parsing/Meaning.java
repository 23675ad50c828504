package symbreak.format.smtlib.parsing;

import java.util.List;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;

/** What a script has made a global name stand for. */
sealed interface Meaning {
  List<Sort> parameters();

  /** From {@code declare-fun} or {@code declare-const}. */
  record Declared(Symbol symbol) implements Meaning {
    @Override
    public List<Sort> parameters() {
      return symbol.parameters();
    }
  }

  /**
   * From {@code define-fun}, {@code define-const} or {@code :named}.
   *
   * @param body its parameters are the variables of the first levels
   */
  record Defined(List<Sort> parameters, int body) implements Meaning {}

  /**
   * A constructor, a selector or a recursive function: no symmetry moves it, so it is only a name.
   * The sorts of a parametric datatype contain {@link Sorts#hole holes}.
   */
  record Fixed(List<Sort> parameters, Sort sort, boolean constructor) implements Meaning {}

  /** The selectors with one name, each of another datatype, so the argument tells them apart. */
  record Selectors(List<Fixed> all) implements Meaning {
    @Override
    public List<Sort> parameters() {
      return List.of(Sort.UNKNOWN);
    }
  }

  /**
   * A function whose signature has sort parameters, which are holes. It stands for a function on
   * each choice of sorts, and no symmetry moves any of them.
   */
  record Polymorphic(List<Sort> parameters, Sort sort) implements Meaning {}

  /** The {@code is-C} that comes with a constructor C. */
  record Tester(String constructor, Sort datatype) implements Meaning {
    @Override
    public List<Sort> parameters() {
      return List.of(datatype);
    }
  }
}
