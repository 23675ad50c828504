package symbreak.proof.check;

import it.unimi.dsi.fastutil.ints.Int2IntAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Predicate;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;

/**
 * Terms whose value passes through a permutation of finitely many literals. Such a term is {@link
 * Op#SEALED}, which no query or certificate may use. Its arguments are the inner term, and then
 * each literal that moves, ascending, with its image.
 */
final class Renamings {
  private final Terms terms;

  Renamings(Terms terms) {
    this.terms = terms;
  }

  int of(int inner, Int2IntMap permutation) {
    if (terms.isLiteral(inner)) {
      return permutation.getOrDefault(inner, inner);
    }
    Int2IntMap both = new Int2IntAVLTreeMap(permutation);
    permutation(inner).forEach((from, to) -> both.put(from, permutation.getOrDefault(to, to)));
    IntList parts = IntArrayList.of(inner(inner));
    both.forEach((from, to) -> parts.addAll(from == to ? IntList.of() : IntList.of(from, to)));
    return parts.size() == 1
        ? parts.getInt(0)
        : terms.labelled(Op.SEALED, "renamed", terms.sort(inner), parts.toIntArray());
  }

  int rebuild(int[] parts) {
    return of(parts[0], pairs(parts));
  }

  /** Two terms that are equal exactly when these are, with fewer renamings if that is evident. */
  int[] undone(int left, int right) {
    if (terms.isLiteral(left) && !terms.isLiteral(right)) {
      return undone(right, left);
    }
    Int2IntMap permutation = permutation(left);
    if (terms.isLiteral(right)) {
      int origin =
          permutation
              .keySet()
              .intStream()
              .filter(from -> permutation.get(from) == right)
              .findAny()
              .orElse(right);
      return new int[] {inner(left), origin};
    }
    return permutation.equals(permutation(right))
        ? new int[] {inner(left), inner(right)}
        : new int[] {left, right};
  }

  /** The inner term, if a test of a number gives the same result on it; else the term. */
  int unseen(int term, Predicate<Rational> test) {
    boolean alike =
        permutation(term).int2IntEntrySet().stream()
            .allMatch(
                move ->
                    test.test(terms.value(move.getIntKey()))
                        == test.test(terms.value(move.getIntValue())));
    return alike ? inner(term) : term;
  }

  /** A rule that writes each renaming in SMT-LIB, as a chain of {@code ite}. */
  int spelt(int term, int[] parts) {
    if (terms.op(term) != Op.SEALED) {
      return terms.withArguments(term, parts);
    }
    int chain = parts[0];
    for (int i = 1; i < parts.length; i += 2) {
      chain =
          terms.make(
              Op.ITE,
              terms.sort(term),
              terms.bool(Op.EQUAL, parts[0], parts[i]),
              parts[i + 1],
              chain);
    }
    return chain;
  }

  private int inner(int term) {
    return terms.op(term) == Op.SEALED ? terms.argument(term, 0) : term;
  }

  private Int2IntMap permutation(int term) {
    return terms.op(term) == Op.SEALED ? pairs(terms.arguments(term)) : Int2IntMaps.EMPTY_MAP;
  }

  private static Int2IntMap pairs(int[] parts) {
    Int2IntMap pairs = new Int2IntOpenHashMap();
    for (int i = 1; i < parts.length; i += 2) {
      pairs.put(parts[i], parts[i + 1]);
    }
    return pairs;
  }
}
