package symbreak.optimum;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import symbreak.model.Evaluator;
import symbreak.model.Model;
import symbreak.model.Value;
import symbreak.term.Op;
import symbreak.term.Query;
import symbreak.term.Sort;
import symbreak.term.Terms;

/**
 * The formulas on which z3's optimiser is believed: those over Booleans, bit-vectors and linear
 * arithmetic in which every bound on a real is weak. It moves to a vertex of its simplex tableau
 * and reports that, which is the optimum only if the tableau says all that the formula does.
 */
public final class Trust {
  private static final String COUNTING = "\\(_ (at-most|at-least|pble|pbge|pbeq) .*";

  private final Terms terms;
  private final Polarity polarity;
  private final Evaluator constants;
  private final BitSet varies = new BitSet();

  /** Soft constraints and bit-vectors are optimised by plain checks, with no vertex. */
  private final boolean seeksVertex;

  private Trust(Query query) {
    terms = query.terms();
    polarity = new Polarity(query);
    constants = new Evaluator(terms, Model.EMPTY);
    seeksVertex =
        query.objectives().stream().anyMatch(o -> !o.isSoft() && terms.sort(o.term()).isNumeric());
  }

  /** What the query has that is not on the list; empty if nothing. */
  public static Optional<String> doubt(Query query) {
    Trust trust = new Trust(query);
    BitSet reached = query.terms().subterms(query.roots());
    for (int term = reached.nextSetBit(0); term >= 0; term = reached.nextSetBit(term + 1)) {
      String doubt = trust.doubt(term);
      if (!doubt.isEmpty()) {
        return Optional.of(doubt);
      }
    }
    return Optional.empty();
  }

  private String doubt(int term) {
    int[] arguments = terms.arguments(term);
    int varying = 0;
    boolean real = false;
    for (int argument : arguments) {
      varying += varies.get(argument) ? 1 : 0;
      real |= terms.sort(argument).equals(Sort.REAL);
    }
    varies.set(term, varying > 0 || terms.op(term) == Op.APPLY);
    if (terms.op(term) == Op.VARIABLE || terms.op(term) == Op.BINDER) {
      return "quantifiers";
    }
    if (!terms.sort(term).isOrdered()) {
      return "sorts other than Bool, Int, Real and bit-vectors";
    }
    String strict = seeksVertex && real && varying > 0 ? "strict bounds on reals" : "";
    return switch (terms.op(term)) {
      case TRUE, FALSE, NOT, AND, OR, IMPLIES, XOR, ITE, NUMBER, ADD, SUBTRACT, TO_REAL -> "";
      case EQUAL, AT_MOST, AT_LEAST -> polarity.wantedFalse(term) ? strict : "";
      case DISTINCT, LESS, GREATER -> polarity.wantedTrue(term) ? strict : "";
      case ABS -> strict;
      case MULTIPLY -> varying > 1 ? "products" : "";
      case APPLY -> arguments.length > 0 && seeksVertex ? "functions" : "";
      default -> isOtherwiseListed(term) ? "" : "the operator " + spelling(terms, term);
    };
  }

  private boolean isOtherwiseListed(int term) {
    if (Model.isDivision(terms, term)) {
      int divisor = terms.argument(term, 1);
      return !varies.get(divisor)
          && constants.value(divisor).orElse(null) instanceof Value.Numeric value
          && value.number().signum() != 0;
    }
    boolean onBits =
        !terms.sort(term).isNumeric()
            && Arrays.stream(terms.arguments(term)).allMatch(a -> terms.sort(a).width() > 0);
    return terms.op(term) != Op.FIXED && (onBits || spelling(terms, term).matches(COUNTING));
  }

  static String spelling(Terms terms, int term) {
    return terms.op(term).text().isEmpty() ? terms.label(term) : terms.op(term).text();
  }
}
