package symbreak.format.smtlib.printing;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;

/**
 * Decides which subterms of one term get a {@code let}, and where: each that is used twice, just
 * inside the binder of the innermost variable that it may need. The cost depends on that term
 * alone, not on the store that holds it.
 */
final class Sharing {
  private final Terms terms;
  private final int[] subterms;
  private final Int2IntOpenHashMap positions = new Int2IntOpenHashMap();

  /** By position: the number in the subterm's name, or 0 if it is printed in place. */
  private final int[] numbers;

  /** By position: how many bound variables must be in scope; no free one has that level or more. */
  private final int[] needs;

  /** By position: the longest chain of named subterms below. Equal heights can share a let. */
  private final int[] heights;

  private final BitSet needsOfNamed = new BitSet();

  Sharing(Terms terms, int root) {
    this.terms = terms;
    Int2IntOpenHashMap uses = new Int2IntOpenHashMap();
    IntArrayList pending = IntArrayList.of(root);
    while (!pending.isEmpty()) {
      int term = pending.popInt();
      if (uses.addTo(term, 1) == 0) {
        pending.addElements(pending.size(), terms.arguments(term));
      }
    }
    subterms = uses.keySet().toIntArray();
    Arrays.sort(subterms);
    numbers = new int[subterms.length];
    needs = new int[subterms.length];
    heights = new int[subterms.length];
    int named = 0;
    for (int position = 0; position < subterms.length; position++) {
      int term = subterms[position];
      positions.put(term, position);
      measure(term, position);
      if (uses.get(term) > 1 && deservesName(term)) {
        numbers[position] = ++named;
        needsOfNamed.set(needs[position]);
      }
    }
  }

  /** All subterms, children first. */
  IntList subterms() {
    return IntArrayList.wrap(subterms);
  }

  /** The number in a subterm's name, or 0 if it has none. */
  int number(int term) {
    return numbers[positions.get(term)];
  }

  /** The lets around the whole term, outermost first; each is a list of parallel bindings. */
  List<IntList> outermostLets(int root) {
    return lets(root, -1, needs[positions.get(root)]);
  }

  /** The lets around the body of a binder. */
  List<IntList> letsInside(int binder) {
    int variables = terms.arity(binder) - 1;
    if (variables == 0) {
      return List.of();
    }
    int first = terms.level(terms.argument(binder, 0));
    return lets(terms.argument(binder, variables), first, first + variables);
  }

  /**
   * The named subterms that need more than {@code outside} variables and at most {@code inside}.
   */
  private List<IntList> lets(int body, int outside, int inside) {
    int least = needsOfNamed.nextSetBit(outside + 1);
    if (least < 0 || least > inside) {
      return List.of();
    }
    Declined.ifInterrupted();
    Map<Integer, IntList> byHeight = new TreeMap<>();
    IntSet seen = new IntOpenHashSet();
    IntArrayList pending = IntArrayList.of(body);
    while (!pending.isEmpty()) {
      int term = pending.popInt();
      int position = positions.get(term);
      if (needs[position] > outside && seen.add(term)) {
        if (numbers[position] > 0 && needs[position] <= inside) {
          byHeight.computeIfAbsent(heights[position], height -> new IntArrayList()).add(term);
        }
        pending.addElements(pending.size(), terms.arguments(term));
      }
    }
    byHeight.values().forEach(bindings -> bindings.sort(null));
    return new ArrayList<>(byHeight.values());
  }

  private void measure(int term, int position) {
    for (int i = 0; i < terms.arity(term); i++) {
      int child = positions.get(terms.argument(term, i));
      needs[position] = Math.max(needs[position], needs[child]);
      heights[position] = Math.max(heights[position], heights[child] + Math.min(numbers[child], 1));
    }
    if (terms.op(term) == Op.VARIABLE) {
      needs[position] = terms.level(term) + 1;
    } else if (terms.op(term).binds() && terms.arity(term) > 1) {
      needs[position] = terms.level(terms.argument(term, 0));
    }
  }

  /** A match case is not a term, and a name for {@code (not p)} or {@code (- 1)} saves nothing. */
  private boolean deservesName(int term) {
    return switch (terms.arity(term)) {
      case 0 -> false;
      case 1 -> !terms.op(term).binds() && terms.arity(terms.argument(term, 0)) > 0;
      default -> terms.op(term) != Op.CASE;
    };
  }
}
