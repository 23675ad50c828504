package symbreak.dynamic;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import symbreak.algebra.group.Orbits;
import symbreak.algebra.group.Permutation;
import symbreak.dynamic.advice.Advice;
import symbreak.dynamic.advice.Technique;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;
import symbreak.normal.Formula;
import symbreak.symmetry.breaking.Chain;
import symbreak.symmetry.breaking.TermEncoder;
import symbreak.symmetry.breaking.TermKey;
import symbreak.symmetry.detect.Structure;
import symbreak.symmetry.detect.Symmetries;

/**
 * Advice about a query. It must not meet the predicates of a breaker in one solver.
 *
 * @param atoms the formula that each atom of the advice stands for, in the query's own store
 */
public record TermAdvice(IntList atoms, Advice advice) {
  public static TermAdvice of(Technique technique, Structure structure, String logic) {
    if (technique != Technique.LAZY) {
      return ofSkeleton(technique, structure.symmetries());
    }
    Comparisons comparisons = new Comparisons(structure.formula(), logic);
    Advice advice = Advice.ofChains(TermKey.planner(structure).wholeChains().map(comparisons::row));
    return new TermAdvice(new IntArrayList(comparisons.atoms.keySet()), advice);
  }

  /**
   * A symmetry permutes the open atoms of the skeleton, and each takes in the image of a model the
   * value that its image has in the model. An orbit is left out if a member has no term.
   */
  private static TermAdvice ofSkeleton(Technique technique, Symmetries symmetries) {
    Formula formula = symmetries.formula();
    IntSet open = new IntOpenHashSet(formula.skeleton());
    open.removeIf(atom -> formula.isDecided(atom) || !formula.sources().has(atom));
    IntList atoms = new IntArrayList();
    int[] literals = new int[2 * formula.nodes().size()];
    Arrays.fill(literals, -1);
    for (IntList orbit : Orbits.of(literals.length, symmetries.group().generators()).unsigned()) {
      if (open.containsAll(orbit)) {
        for (int atom : orbit) {
          literals[atom] = 2 * atoms.size();
          literals[atom ^ 1] = 2 * atoms.size() + 1;
          atoms.add(formula.sources().term(atom));
        }
      }
    }
    List<Permutation> generators =
        symmetries.group().generators().stream()
            .map(generator -> generator.renamed(ref -> literals[ref]))
            .filter(generator -> !generator.isIdentity())
            .toList();
    return new TermAdvice(
        atoms, Advice.ofSymmetries(technique, atoms.size(), symmetries.group().with(generators)));
  }

  /**
   * Writes each position as two literals that compare as its sides do. For numbers x and y these
   * are {@code x > y} and {@code x < y}.
   */
  private static final class Comparisons {
    private final Int2IntMap atoms = new Int2IntLinkedOpenHashMap();
    private final Terms terms;
    private final TermEncoder encoder;

    Comparisons(Formula formula, String logic) {
      terms = formula.nodes().terms();
      encoder = new TermEncoder(formula, logic);
    }

    /** It stops before a comparison that the logic cannot express. */
    IntList row(Chain chain) {
      IntList row = new IntArrayList();
      for (Chain.Position position : chain.positions()) {
        if (!encoder.isExpressible(position)) {
          break;
        }
        if (encoder.isNumber(position.left())) {
          row.add(literal(encoder.compare(position, false)) ^ 1);
          row.add(literal(encoder.compare(position, true)));
        } else {
          row.add(literal(encoder.literal(position.left())));
          row.add(literal(encoder.literal(position.right())));
        }
      }
      return row;
    }

    private int literal(int term) {
      if (terms.op(term) == Op.NOT) {
        return literal(terms.argument(term, 0)) ^ 1;
      }
      atoms.putIfAbsent(term, atoms.size());
      return 2 * atoms.get(term);
    }
  }
}
