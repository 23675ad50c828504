package symbreak.logic.term;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a view takes. Whatever is not listed is declined before the view runs.
 *
 * @param view its name in a reason for the user, such as "the linear view"
 * @param options those under which it is still right about the operators that they change
 */
public record Gate(
    String view, Set<Op> operators, Set<Sort.Kind> sorts, Set<MeaningOption> options) {
  /** A gate whose operators are decided by a switch that lists them all. */
  public static Gate of(
      String view, Predicate<Op> takes, Set<Sort.Kind> sorts, Set<MeaningOption> options) {
    Set<Op> operators = EnumSet.allOf(Op.class);
    operators.removeIf(takes.negate());
    return new Gate(view, operators, sorts, options);
  }

  /** Why the view does not take these terms; empty if it does. */
  public Optional<String> objection(Terms terms, IntList roots) {
    BitSet reached = terms.subterms(roots);
    if (operators.contains(Op.RECURSIVE)) {
      // To take a call is to take its definition.
      terms
          .namespace()
          .recursions()
          .forEach(recursion -> reached.or(terms.subterms(recursion.lambdas())));
    }
    for (int term = reached.nextSetBit(0); term >= 0; term = reached.nextSetBit(term + 1)) {
      String refused = refused(terms, term);
      if (refused != null) {
        return Optional.of(view + " does not take " + refused);
      }
    }
    return Optional.empty();
  }

  /** Throws {@link Declined} if there is an {@link #objection}. */
  public void require(Terms terms, IntList roots) {
    Optional<String> objection = objection(terms, roots);
    if (objection.isPresent()) {
      throw new Declined(objection.get());
    }
  }

  /** Whether the view takes this term, leaving its arguments aside. */
  public boolean takesHead(Terms terms, int term) {
    return refused(terms, term) == null;
  }

  private @Nullable String refused(Terms terms, int term) {
    Op op = terms.op(term);
    if (!operators.contains(op)) {
      return name(terms, term);
    }
    Sort sort = terms.sort(term);
    if (!sorts.contains(sort.kind())) {
      return sort.equals(Sort.UNKNOWN)
          ? name(terms, term) + " of unknown sort"
          : "the sort " + shown(sort.text());
    }
    for (MeaningOption option : terms.namespace().options()) {
      if (option.changes(op) && !options.contains(option)) {
        return name(terms, term) + " under the option " + option.text();
      }
    }
    return null;
  }

  private static String name(Terms terms, int term) {
    Op op = terms.op(term);
    if (op == Op.NUMBER || op == Op.VARIABLE || op == Op.APPLY || op == Op.CASE) {
      return op == Op.NUMBER ? "numbers" : op == Op.APPLY ? "declared symbols" : "bound variables";
    }
    return (op == Op.RECURSIVE ? "the recursive function '" : "'") + shown(terms.label(term)) + "'";
  }

  /** A reason is one short line. */
  private static String shown(String text) {
    return (text.length() <= 40 ? text : text.substring(0, 37) + "...").replaceAll("[^ -~]", "?");
  }
}
