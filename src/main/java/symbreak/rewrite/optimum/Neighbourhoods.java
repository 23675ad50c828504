package symbreak.rewrite.optimum;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Random;
import symbreak.logic.model.Model;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;

/**
 * Chooses parts of a solution to keep while a solver looks for a better one. The part that is left
 * open grows when nothing better is in it, and shrinks when the solver gives up on it.
 */
public final class Neighbourhoods {
  private static final double GROWTH = 1.3;

  private final Terms terms;
  private final IntList constants = new IntArrayList();
  private final Random random = new Random(1);
  private double open = 0.25;

  /** A constant that an objective is made of is never kept, unless it is a Boolean. */
  public Neighbourhoods(Query query) {
    terms = query.terms();
    BitSet costs = terms.subterms(query.objectiveTerms());
    for (int term : Model.unknowns(query)) {
      if (terms.sort(term).isBool() || (terms.sort(term).isOrdered() && !costs.get(term))) {
        constants.add(term);
      }
    }
  }

  /** A formula that fixes most of the model. What stays open is a run of constants, or a sample. */
  public int around(Model model) {
    int count = constants.size();
    int start = random.nextInt(count + 1);
    boolean isRun = random.nextBoolean();
    IntList kept = new IntArrayList();
    for (int i = 0; i < count; i++) {
      int term = constants.getInt((start + i) % count);
      if ((isRun ? (double) i / count : random.nextDouble()) >= open) {
        model
            .value(term)
            .ifPresent(
                value ->
                    kept.add(terms.bool(Op.EQUAL, term, value.literal(terms, terms.sort(term)))));
      }
    }
    return terms.bool(Op.AND, kept.toIntArray());
  }

  public void widen() {
    open = Math.min(0.9, open * GROWTH);
  }

  public void narrow() {
    open = Math.max(0.01, open / GROWTH);
  }
}
