package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.term.Query;

/**
 * A part of a query: its models that satisfy some literals.
 *
 * @param query the whole query, in terms that nobody changes any more, so that any thread may read
 * @param symmetric false if it was cut from a part without symmetry, so that a search for its own
 *     is not worth the time
 */
public record Cube(Query query, IntList literals, boolean symmetric) {
  /** All of a query. */
  public static Cube whole(Query query) {
    return new Cube(query.copy(), IntList.of(), true);
  }

  /** The literals in SMT-LIB. */
  public List<String> texts() {
    return TermPrinter.print(query.terms(), literals);
  }
}
