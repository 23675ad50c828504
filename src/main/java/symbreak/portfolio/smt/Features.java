package symbreak.portfolio.smt;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiConsumer;
import symbreak.logic.model.Model;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * What the order of lanes may depend on: the formula, never its name or origin.
 *
 * @param products how many terms multiply two terms that hold unknowns, or divide by one
 * @param powers whether a term that holds unknowns is multiplied by itself
 * @param integers whether it has unknowns of sort Int
 * @param reals whether it has unknowns of sort Real
 * @param linear whether it is known to have no such product and no quantifier
 * @param logic the declared logic; without one, the narrowest of arithmetic that fits, or ALL
 */
public record Features(
    int products, boolean powers, boolean integers, boolean reals, boolean linear, String logic) {
  /** Those of a query that cannot be read. */
  static final Features UNREAD = new Features(0, false, true, false, false, "ALL");

  private static final int FEW_PRODUCTS = 1000;

  static Features of(Query query) {
    Terms terms = query.terms();
    BitSet varies = new BitSet();
    Set<Sort.Kind> kinds = EnumSet.of(Sort.Kind.BOOL);
    int products = 0;
    boolean powers = false;
    boolean integers = false;
    boolean reals = false;
    boolean functions = false;
    boolean binders = false;
    BitSet reached = terms.subterms(query.roots());
    for (int term = reached.nextSetBit(0); term >= 0; term = reached.nextSetBit(term + 1)) {
      Op op = terms.op(term);
      int varying = 0;
      for (int i = 0; i < terms.arity(term); i++) {
        varying += varies.get(terms.argument(term, i)) ? 1 : 0;
      }
      varies.set(term, varying > 0 || op == Op.APPLY || op == Op.VARIABLE);
      boolean isPower = varying > 0 && isPower(terms, term, varies);
      boolean divides = Model.isDivision(terms, term) && varies.get(terms.argument(term, 1));
      products += isPower || divides || (op == Op.MULTIPLY && varying > 1) ? 1 : 0;
      powers |= isPower;
      integers |= op == Op.APPLY && terms.sort(term).equals(Sort.INT);
      reals |= op == Op.APPLY && terms.sort(term).equals(Sort.REAL);
      functions |= op == Op.APPLY && terms.arity(term) > 0;
      binders |= op.binds();
      kinds.add(op.binds() ? Sort.Kind.OTHER : terms.sort(term).kind());
    }

    boolean declared = !query.logic().equals("ALL");
    String logic = declared ? query.logic() : logic(kinds, functions, products > 0);
    return new Features(products, powers, integers, reals, products == 0 && !binders, logic);
  }

  /** The table of turns for a query without objectives. */
  String table() {
    if (products == 0 || powers) {
      return powers ? "powers" : integers || reals ? "linear" : "no-numbers";
    }
    return reals ? "real-products" : products > FEW_PRODUCTS ? "many-products" : "few-products";
  }

  void report(BiConsumer<String, Object> statistics) {
    statistics.accept("logic", logic);
    statistics.accept("products", products);
    statistics.accept("has-powers", powers);
    statistics.accept("has-integers", integers);
    statistics.accept("has-reals", reals);
  }

  private static boolean isPower(Terms terms, int term, BitSet varies) {
    if (terms.op(term) != Op.MULTIPLY) {
      return terms.op(term) == Op.POWER;
    }
    IntSet seen = new IntOpenHashSet();
    for (int factor : terms.arguments(term)) {
      if (varies.get(factor) && !seen.add(factor)) {
        return true;
      }
    }
    return false;
  }

  private static String logic(Set<Sort.Kind> kinds, boolean functions, boolean nonlinear) {
    boolean integers = kinds.contains(Sort.Kind.INT);
    if (kinds.size() != 2 || !(integers || kinds.contains(Sort.Kind.REAL))) {
      return "ALL";
    }
    return "QF_" + (functions ? "UF" : "") + (nonlinear ? "N" : "L") + (integers ? "IA" : "RA");
  }
}
