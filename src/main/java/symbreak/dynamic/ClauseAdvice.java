package symbreak.dynamic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import symbreak.algebra.Group;
import symbreak.algebra.group.Permutation;
import symbreak.dynamic.advice.Advice;
import symbreak.dynamic.advice.Technique;
import symbreak.symmetry.breaking.Chain;
import symbreak.symmetry.cnf.ClauseKey;
import symbreak.symmetry.cnf.Clauses;

/** Advice about some clauses. Its atoms are their variables. */
public final class ClauseAdvice {
  private ClauseAdvice() {}

  public static Advice of(Technique technique, Clauses clauses, Group<Permutation> group) {
    if (technique != Technique.LAZY) {
      return Advice.ofSymmetries(technique, clauses.variables(), group);
    }
    return Advice.ofChains(
        ClauseKey.planner(clauses, group).wholeChains().map(ClauseAdvice::row).distinct());
  }

  private static IntList row(Chain chain) {
    return IntArrayList.toList(
        chain.positions().stream().flatMapToInt(p -> IntStream.of(p.left(), p.right())));
  }
}
