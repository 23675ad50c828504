package symbreak.logic.term;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * A constant, or an entry of a function or an array at literals, with the few values that it can
 * have.
 *
 * @param values terms that all differ in every model
 */
public record Variable(int term, IntList values) {
  /** The declared symbol of a call, or of a nest of reads. */
  public static Symbol symbolOf(Terms terms, int term) {
    return terms.op(term) == Op.APPLY
        ? terms.symbol(term)
        : symbolOf(terms, terms.argument(term, 0));
  }

  /** Its arguments and indices, from the innermost. */
  public static IntList indicesOf(Terms terms, int term) {
    if (terms.op(term) == Op.APPLY) {
      return new IntArrayList(terms.arguments(term));
    }
    IntList indices = indicesOf(terms, terms.argument(term, 0));
    indices.addElements(indices.size(), terms.arguments(term), 1, terms.arity(term) - 1);
    return indices;
  }

  /** Whether a term is a call of a declared symbol, or a nest of reads from one. */
  public static boolean isAccess(Terms terms, int term) {
    return terms.op(term) == Op.APPLY
        || (terms.op(term) == Op.SELECT && isAccess(terms, terms.argument(term, 0)));
  }

  /** The same shape of access with another symbol and other indices. */
  public static int access(Terms terms, int shape, Symbol symbol, IntList indices) {
    if (terms.op(shape) == Op.APPLY) {
      return terms.apply(symbol, indices.toIntArray());
    }
    int inner = indices.size() - (terms.arity(shape) - 1);
    IntList parts = new IntArrayList(indices.subList(inner, indices.size()));
    parts.add(0, access(terms, terms.argument(shape, 0), symbol, indices.subList(0, inner)));
    return terms.withArguments(shape, parts.toIntArray());
  }
}
