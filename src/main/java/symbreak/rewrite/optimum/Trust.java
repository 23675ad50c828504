package symbreak.rewrite.optimum;

import java.util.BitSet;
import java.util.Optional;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * The formulas on which z3's optimiser is believed: those over Booleans, bit-vectors and linear
 * arithmetic, on integers alone or on reals whose bounds are all weak. It moves to a vertex of its
 * simplex tableau and reports that, which is the optimum only if the tableau says all that the
 * formula does.
 */
public final class Trust {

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

  /**
   * What the query has that is not on the list; empty if nothing.
   *
   * @param losesVertices whether this z3 is believed on no vertex but that of one integer objective
   */
  public static Optional<String> doubt(Query query, boolean losesVertices) {
    Trust trust = new Trust(query);
    BitSet reached = query.terms().subterms(query.roots());
    for (int term = reached.nextSetBit(0); term >= 0; term = reached.nextSetBit(term + 1)) {
      String doubt = trust.doubt(term);
      if (!doubt.isEmpty()) {
        return Optional.of(doubt);
      }
    }
    boolean reals = trust.hasVarying(Sort.REAL);
    if (trust.seeksVertex && reals && trust.hasVarying(Sort.INT)) {
      return Optional.of("integers beside reals");
    }
    return trust.seeksVertex && losesVertices && (reals || query.objectives().size() > 1)
        ? Optional.of("reals or several objectives, before version 5")
        : Optional.empty();
  }

  private boolean hasVarying(Sort sort) {
    return varies.stream().anyMatch(term -> terms.sort(term).equals(sort));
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
    if (terms.op(term) == Op.VARIABLE || terms.op(term).binds()) {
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
      case DIVIDE, DIV, MOD -> dividesByNumber(term) ? "" : unlisted(term);
      case PB_AT_MOST, PB_AT_LEAST, PB_EQUAL, BV_NOT, BV_AND, BV_OR, BV_XOR, BV_NAND -> "";
      case BV_NOR, BV_XNOR, BV_COMP, BV_NEG, BV_ADD, BV_SUB, BV_MUL, BV_UDIV, BV_UREM -> "";
      case BV_SDIV, BV_SREM, BV_SMOD, BV_SHL, BV_LSHR, BV_ASHR, BV_ULT, BV_ULE, BV_UGT -> "";
      case BV_UGE, BV_SLT, BV_SLE, BV_SGT, BV_SGE, CONCAT, EXTRACT, REPEAT -> "";
      case ZERO_EXTEND, SIGN_EXTEND, ROTATE_LEFT, ROTATE_RIGHT -> "";
      case POWER, TO_INT, IS_INT, DIVISIBLE, UBV_TO_INT, SBV_TO_INT, INT_TO_BV -> unlisted(term);
      case SELECT, STORE, APPLY_MAP, FORALL, EXISTS, LAMBDA, MATCH, CASE -> unlisted(term);
      case VARIABLE, STRING, CONSTRUCTOR, DATATYPE, RECURSIVE, SEALED -> unlisted(term);
      case STANDARD, OTHER -> unlisted(term);
    };
  }

  private String unlisted(int term) {
    return "the operator " + terms.label(term);
  }

  private boolean dividesByNumber(int term) {
    int divisor = terms.argument(term, 1);
    return terms.arity(term) == 2
        && !varies.get(divisor)
        && constants.value(divisor).orElse(null) instanceof Value.Numeric value
        && value.number().signum() != 0;
  }
}
