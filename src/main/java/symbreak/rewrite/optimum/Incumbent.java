package symbreak.rewrite.optimum;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/**
 * The best solution of one query so far, and the floors under its costs. Both are facts about the
 * query and not about a lane's predicates, so lanes with different keys may share them. Any thread
 * may call.
 */
public final class Incumbent {
  private final List<Objective> objectives;
  private final List<String> names = new ArrayList<>();
  private final List<Sort> sorts = new ArrayList<>();
  private final Int2ObjectMap<Symbol> constants = new Int2ObjectLinkedOpenHashMap<>();
  private final Priority priority;
  private final Consumer<Incumbent> listener;

  /** By rank. Under {@link Priority#LEX} all are the same solution. */
  private final List<Solution> bests = new ArrayList<>();

  private final List<@Nullable Rational> floors = new ArrayList<>();

  /**
   * By rank, where the optimum is proved to be unattained: the best cost at that time. All costs up
   * to it count as equally good, so that later objectives have solutions to choose from.
   */
  private final Map<Integer, Rational> goodEnough = new HashMap<>();

  /** Whether the later optima hold however near those are approached. */
  private boolean stable;

  /** The listener hears of each change, in order. */
  public Incumbent(Query query, Priority priority, Consumer<Incumbent> listener) {
    this.priority = priority;
    this.listener = listener;
    objectives = query.objectives();
    Terms terms = query.terms();
    Model.unknowns(query)
        .intStream()
        .filter(term -> terms.op(term) == Op.APPLY && terms.arity(term) == 0)
        .forEach(term -> constants.put(term, terms.symbol(term)));
    for (Objective objective : objectives) {
      String id = objective.id();
      names.add(id == null ? TermPrinter.print(terms, objective.term()) : id);
      sorts.add(terms.sort(objective.term()));
      floors.add(objective.evidentFloor(terms));
    }
  }

  public Priority priority() {
    return priority;
  }

  /** Keeps the solution where it is better than the best. */
  public synchronized void offer(Solution solution) {
    boolean improved = false;
    for (int rank = 0; rank < objectives.size(); rank++) {
      if (rank == bests.size()) {
        bests.add(solution);
        improved = true;
      } else if (levelled(solution)
          .beats(levelled(bests.get(rank)), priority == Priority.BOX ? rank : 0)) {
        bests.set(rank, solution);
        improved = true;
      }
    }
    if (improved) {
      listener.accept(this);
    }
  }

  /** Notes that no solution is within the limit, among those that keep the earlier optima. */
  public synchronized void refute(int rank, Limit limit) {
    Rational floor = limit.floorIfRefuted(sorts.get(rank));
    Rational known = floors.get(rank);
    if (known == null || known.compareTo(floor) < 0) {
      floors.set(rank, floor);
      listener.accept(this);
    }
  }

  /**
   * Notes that the gap's objective comes arbitrarily near its floor and never meets it, or is
   * unbounded if it has none.
   */
  public synchronized void approach(Gap gap) {
    goodEnough.putIfAbsent(gap.rank(), cost(gap.rank()));
    listener.accept(this);
  }

  /** Notes that solutions approach all {@link #targets} at once. */
  public synchronized void noteStable() {
    stable = true;
    listener.accept(this);
  }

  /** Once there is no gap: the optimal costs by rank, empty for one that is unbounded. */
  public synchronized Map<Integer, Optional<Rational>> targets() {
    Map<Integer, Optional<Rational>> targets = new HashMap<>();
    for (int rank = 0; rank < floors.size(); rank++) {
      targets.put(rank, Optional.ofNullable(floors.get(rank)));
    }
    return targets;
  }

  /** Whether some objective ranks after one whose optimum is unattained. */
  public synchronized boolean hasDependent() {
    return brackets().stream().anyMatch(bracket -> bracket.kind() == Bracket.Kind.DEPENDENT);
  }

  /** The best solution for an objective. */
  public synchronized Optional<Solution> best(int rank) {
    return bests.stream().skip(rank).findFirst();
  }

  /**
   * The values of the constants in the best solution, as SMT-LIB text. There must be a solution.
   */
  public synchronized Map<Symbol, String> values() {
    Terms literals = new Terms();
    Map<Symbol, String> values = new LinkedHashMap<>();
    constants.forEach(
        (term, symbol) ->
            bests
                .get(0)
                .model()
                .value(term)
                .filter(
                    value ->
                        !(value instanceof Value.Element element && element.text().startsWith("@")))
                .ifPresent(
                    value ->
                        values.put(
                            symbol,
                            TermPrinter.print(literals, value.literal(literals, symbol.sort())))));
    return values;
  }

  /** Empty once every optimum is proved. There must be a solution. */
  public synchronized Optional<Gap> gap() {
    List<Rational> settled = new ArrayList<>();
    for (int rank = 0; rank < objectives.size(); rank++) {
      Rational floor = floors.get(rank);
      if (floor != null && floor.compareTo(cost(rank)) > 0) {
        throw new Declined("the solver has refuted a cost that a solution has");
      }
      if (!cost(rank).equals(floor) && !goodEnough.containsKey(rank)) {
        return Optional.of(new Gap(settled, floor, cost(rank)));
      }
      settled.add(goodEnough.getOrDefault(rank, cost(rank)));
    }
    return Optional.empty();
  }

  /** Empty while there is no solution. */
  public synchronized List<Bracket> brackets() {
    List<Bracket> brackets = new ArrayList<>();
    boolean dependent = false;
    for (int rank = 0; rank < bests.size(); rank++) {
      Objective objective = objectives.get(rank);
      Rational floor = floors.get(rank);
      Bracket.Kind own =
          goodEnough.containsKey(rank) ? Bracket.Kind.APPROACHED : Bracket.Kind.BETWEEN;
      Bracket bracket =
          new Bracket(
              names.get(rank),
              objective.maximises(),
              objective.oriented(cost(rank)),
              floor == null ? null : objective.oriented(floor),
              dependent ? Bracket.Kind.DEPENDENT : own);
      brackets.add(bracket);
      dependent |= priority == Priority.LEX && !stable && !bracket.isAttained();
    }
    return brackets;
  }

  /** The solution with no cost below what is good enough. */
  private Solution levelled(Solution solution) {
    List<Rational> costs = new ArrayList<>(solution.costs());
    goodEnough.forEach((rank, enough) -> costs.set(rank, costs.get(rank).max(enough)));
    return new Solution(solution.model(), costs);
  }

  private Rational cost(int rank) {
    return bests.get(rank).costs().get(rank);
  }
}
