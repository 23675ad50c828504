package symbreak.rewrite.residues;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** A query as signed conjuncts, with each constant that an equality defines set apart. */
final class Conjuncts {
  /** A formula, whether it must hold or fail, and the variables that it depends on, by position. */
  record Conjunct(int formula, boolean holds, BitSet variables) {}

  final Terms terms;
  final List<Conjunct> all = new ArrayList<>();

  /**
   * The term for each defined constant. It has only constants that are defined earlier, or never.
   */
  final Int2IntMap definitions = new Int2IntLinkedOpenHashMap();

  /** The integer constants that are left. */
  final IntList variables = new IntArrayList();

  private final Int2ObjectMap<BitSet> dependencies = new Int2ObjectOpenHashMap<>();

  Conjuncts(Terms terms, IntList formulas) {
    this.terms = terms;
    IntSet seen = new IntOpenHashSet();
    formulas.forEach(formula -> split(formula, true, seen));
    define();
    all.forEach(conjunct -> conjunct.variables.or(variablesOf(conjunct.formula)));
  }

  private void split(int formula, boolean holds, IntSet seen) {
    Op op = terms.op(formula);
    if (!seen.add(holds ? formula : ~formula)) {
      return;
    }
    if (op == Op.NOT || op == (holds ? Op.AND : Op.OR)) {
      Arrays.stream(terms.arguments(formula))
          .forEach(part -> split(part, holds != (op == Op.NOT), seen));
    } else {
      all.add(new Conjunct(formula, holds, new BitSet()));
    }
  }

  /** A constant that an earlier definition uses is not defined, so there is no cycle. */
  private void define() {
    BitSet used = new BitSet();
    for (Iterator<Conjunct> rest = all.iterator(); rest.hasNext(); ) {
      Conjunct conjunct = rest.next();
      int[] sides = terms.arguments(conjunct.formula);
      for (int side = 0;
          side < 2 && conjunct.holds && terms.op(conjunct.formula) == Op.EQUAL && sides.length == 2;
          side++) {
        int constant = sides[side];
        if (isVariable(constant) && !used.get(constant)) {
          BitSet inside = terms.subterms(IntList.of(sides[1 - side]));
          if (!inside.get(constant)) {
            definitions.put(constant, sides[1 - side]);
            used.or(inside);
            used.set(constant);
            rest.remove();
            break;
          }
        }
      }
    }
  }

  private boolean isVariable(int term) {
    return terms.op(term) == Op.APPLY
        && terms.arity(term) == 0
        && terms.sort(term).equals(Sort.INT);
  }

  private BitSet variablesOf(int term) {
    BitSet found = dependencies.get(term);
    if (found == null) {
      found = new BitSet();
      if (definitions.containsKey(term)) {
        found = variablesOf(definitions.get(term));
      } else if (isVariable(term)) {
        found.set(variables.size());
        variables.add(term);
      }
      for (int argument : terms.arguments(term)) {
        found.or(variablesOf(argument));
      }
      dependencies.put(term, found);
    }
    return found;
  }
}
