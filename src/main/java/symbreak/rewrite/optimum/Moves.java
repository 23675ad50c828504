package symbreak.rewrite.optimum;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import symbreak.algebra.group.Family;
import symbreak.algebra.group.Permutation;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.model.Value;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.symmetry.detect.Structure;

/**
 * Improves a solution without a solver. A symmetry of the assertions maps it to another solution,
 * which may cost less if the symmetry does not keep the objectives. A move only proposes: the
 * result is evaluated on the query.
 */
public final class Moves {
  public static final Moves NONE = new Moves(List.of());

  private static final int MOST_MOVES = 20_000;

  /** Values copied and terms evaluated in one climb. */
  private static final long BUDGET = 30_000_000;

  private final List<Move> moves;

  private Moves(List<Move> moves) {
    this.moves = moves;
  }

  /** The generators, and in each family the swap of any two things, the nearest first. */
  public static Moves of(Structure structure) {
    Set<Permutation> symmetries = new LinkedHashSet<>(structure.group().generators());
    for (Family family : structure.families()) {
      List<Permutation> spanning = family.swaps();
      for (int span = 1; !spanning.isEmpty() && symmetries.size() < MOST_MOVES; span++) {
        Declined.ifInterrupted();
        symmetries.addAll(spanning);
        List<Permutation> wider = new ArrayList<>();
        for (int i = 0; i + 1 < spanning.size(); i++) {
          wider.add(spanning.get(i).conjugatedBy(family.swaps().get(i + span)));
        }
        spanning = wider;
      }
    }
    return new Moves(symmetries.stream().map(symmetry -> Move.of(structure, symmetry)).toList());
  }

  /** A solution that is no worse, and that no single move improves unless the budget runs out. */
  public Solution climb(Query query, Solution start) {
    if (moves.isEmpty()) {
      return start;
    }
    Terms terms = query.terms();
    long price = (long) Model.unknowns(query).size() + objectiveSize(query);
    Solution best = start;
    long work = 0;
    for (int i = 0, idle = 0; idle < moves.size() && work < BUDGET; i = (i + 1) % moves.size()) {
      idle++;
      Int2ObjectMap<Value> changes = moves.get(i).changes(best.model());
      if (!changes.isEmpty()) {
        work += price;
        Model image = best.model().with(changes);
        Optional<Solution> next =
            Solution.of(image, query.objectives(), new Evaluator(terms, image)::value);
        if (next.isPresent() && next.get().beats(best, 0)) {
          best = next.get();
          idle = 0;
        }
      }
    }
    return best.beats(start, 0) && holds(query, best.model()) ? best : start;
  }

  /** The objectives go first, as they did in the climb, so that they have the same values. */
  private static boolean holds(Query query, Model model) {
    Evaluator evaluator = new Evaluator(query.terms(), model);
    query.objectives().forEach(objective -> evaluator.value(objective.term()));
    return evaluator.holds(query.assertions()) == Truth.TRUE;
  }

  private static int objectiveSize(Query query) {
    return query.terms().subterms(query.objectiveTerms()).cardinality();
  }
}
