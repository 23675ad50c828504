package symbreak.dynamic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.Stream;
import symbreak.algebra.group.Permutation;
import symbreak.algebra.group.StabiliserChain;
import symbreak.dynamic.advice.Advice;
import symbreak.dynamic.advice.Technique;
import symbreak.symmetry.cnf.ClauseGroup;
import symbreak.symmetry.cnf.ClauseKey;
import symbreak.symmetry.cnf.Clauses;
import symbreak.symmetry.cnf.LexLeader;

/** Advice about some clauses. Its atoms are their variables. */
public final class ClauseAdvice {
  private ClauseAdvice() {}

  public static Advice of(Technique technique, Clauses clauses, ClauseGroup group) {
    if (technique != Technique.LAZY) {
      return Advice.ofSymmetries(technique, clauses.variables(), group.generators(), group.order());
    }
    ClauseKey key = new ClauseKey(clauses, group);
    StabiliserChain stabilisers =
        new StabiliserChain(2 * key.size(), key.swaps(), key.generators(), group.order());
    Stream<IntList> links =
        stabilisers.summary().links().stream()
            .map(link -> position(key, link.base(), link.image()));
    Stream<IntList> chains =
        Stream.concat(key.swaps().stream(), key.generators().stream())
            .distinct()
            .map(symmetry -> chain(key, symmetry));
    return Advice.ofChains(Stream.concat(chains, links));
  }

  private static IntList chain(ClauseKey key, Permutation symmetry) {
    IntList chain = new IntArrayList();
    for (int rank : LexLeader.positions(symmetry, Integer.MAX_VALUE)) {
      chain.addAll(position(key, rank, symmetry.apply(rank)));
    }
    return chain;
  }

  /** The key's literals are wanted true early, so their negations are to be least. */
  private static IntList position(ClauseKey key, int rank, int image) {
    return IntList.of(key.literalAt(rank) ^ 1, key.literalAt(image) ^ 1);
  }
}
