package symbreak.normal.unfolding;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * A <em>table</em> is a declared function, array or map that is read only at literals. Its entries,
 * such as {@code (start 3)} or {@code (select a 1 2)}, take their values independently of each
 * other, and nothing else of the table shows. So each is a variable of its own.
 */
public final class Tables {
  private Tables() {}

  /** The terms of the query that are entries of tables. */
  public static BitSet entries(Query query) {
    Terms terms = query.terms();
    BitSet entries = new BitSet();
    variables(query).stream().filter(term -> terms.arity(term) > 0).forEach(entries::set);
    return entries;
  }

  /** The entries, and the constants that are not pinned. */
  static BitSet variables(Query query) {
    Terms terms = query.terms();
    int[] used = terms.subterms(query.assertions()).stream().toArray();
    IntSet readElsewhere = new IntOpenHashSet(query.pinned());
    BitSet usedWhole = new BitSet();
    for (int term : used) {
      if (terms.op(term) == Op.APPLY && terms.arity(term) > 0 && !isAtLiterals(terms, term)) {
        readElsewhere.add(terms.symbol(term).id());
      }
      for (int i = isReadAtLiterals(terms, term) ? 1 : 0; i < terms.arity(term); i++) {
        usedWhole.set(terms.argument(term, i));
      }
    }
    BitSet variables = new BitSet();
    for (int term : used) {
      if (terms.op(term) == Op.APPLY) {
        if (!readElsewhere.contains(terms.symbol(term).id())) {
          variables.set(term);
        }
      } else if (isReadAtLiterals(terms, term)
          && variables.get(terms.argument(term, 0))
          && !usedWhole.get(terms.argument(term, 0))) {
        variables.set(term);
      }
    }
    return variables;
  }

  static boolean isRead(Terms terms, int term) {
    return terms.op(term) == Op.SELECT || terms.op(term) == Op.APPLY_MAP;
  }

  /**
   * Whether a call or read needs no coercion: {@code 1} and {@code 1.0} are two terms for one
   * index.
   */
  public static boolean hasExactIndices(Terms terms, int term) {
    List<Sort> sorts = Arrays.stream(indices(terms, term)).mapToObj(terms::sort).toList();
    if (terms.op(term) == Op.APPLY) {
      return sorts.equals(terms.symbol(term).parameters());
    }
    StringJoiner array =
        new StringJoiner(
            " ",
            terms.op(term) == Op.SELECT ? "(Array " : "(-> ",
            " " + terms.sort(term).text() + ")");
    sorts.forEach(sort -> array.add(sort.text()));
    return terms.sort(terms.argument(term, 0)).text().equals(array.toString());
  }

  static int[] indices(Terms terms, int term) {
    return Arrays.copyOfRange(
        terms.arguments(term), terms.op(term) == Op.APPLY ? 0 : 1, terms.arity(term));
  }

  private static boolean isAtLiterals(Terms terms, int term) {
    return Arrays.stream(indices(terms, term)).allMatch(terms::isLiteral)
        && hasExactIndices(terms, term);
  }

  private static boolean isReadAtLiterals(Terms terms, int term) {
    return isRead(terms, term) && isAtLiterals(terms, term);
  }
}
