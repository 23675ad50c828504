package symbreak.strategy;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.proof.Steps;
import symbreak.rewrite.optimum.Gap;
import symbreak.rewrite.optimum.Limit;
import symbreak.rewrite.optimum.Part;
import symbreak.rewrite.optimum.Solution;
import symbreak.rewrite.optimum.Stride;

/**
 * Lemmas such as "a machine that hosts the database costs at least 379". Without them a solver
 * learns what a sum must come to only once it has chosen every summand. Each is proved from the
 * assertions of one {@link Part}, which is quick, and so holds for every part of that kind.
 */
final class PartFloors {
  private static final int MOST_CHECKS = 500;
  private static final int MOST_CHECKS_PER_FLOOR = 40;
  private static final int MOST_LINKS = 16;

  /** The best solution of a part that was found, and the floor that was proved. */
  private record Least(Solution best, @Nullable Rational floor) {}

  private final Questioner solver;
  private final Terms terms;
  private final boolean maximises;
  private final Map<Part, IntList> lemmas = new LinkedHashMap<>();
  private boolean linksMatter;
  private int checks;

  /** The solver must not yet have any assertion. */
  PartFloors(Questioner solver, boolean maximises) {
    this.solver = solver;
    this.maximises = maximises;
    terms = solver.terms();
  }

  IntList lemmas() {
    return IntArrayList.toList(lemmas.values().stream().flatMapToInt(IntList::intStream));
  }

  void justify(Steps out) {
    lemmas.forEach((part, own) -> out.derive(own, out.given(part.assertions())));
  }

  /** Whether some link is known to raise the cost of its part. */
  boolean linksMatter() {
    return linksMatter;
  }

  void learn(List<Part> kind) throws IOException, InterruptedException {
    if (checks >= MOST_CHECKS) {
      return;
    }
    Part first = kind.get(0);
    solver.engine().declare(first.constants());
    int guard = solver.guard(first.assertions());
    Least least = least(first, IntList.of(guard), null);
    Rational floor = least == null ? null : least.floor();
    if (least != null && floor != null) {
      kind.forEach(part -> lemmas.put(part, IntArrayList.of(atLeast(part, floor))));
      for (int link : first.links().size() <= MOST_LINKS ? first.links() : IntList.of()) {
        if (terms.sort(link).isOrdered() && checks < MOST_CHECKS) {
          learnLink(kind, guard, first.constants().indexOf(link), least.best().model(), floor);
        }
      }
    }
    solver.retire(guard);
  }

  /** Only the case that the cheapest solution is not in can cost more. */
  private void learnLink(List<Part> kind, int ofPart, int position, Model cheapest, Rational floor)
      throws IOException, InterruptedException {
    Part first = kind.get(0);
    int isOn = isOn(first, position);
    boolean on = new Evaluator(terms, cheapest).holds(IntList.of(isOn)) != Truth.TRUE;
    int ofCase = solver.guard(IntList.of(on ? isOn : terms.bool(Op.NOT, isOn)));
    Least least = least(first, IntList.of(ofPart, ofCase), floor);
    solver.retire(ofCase);
    Rational higher = least == null ? null : least.floor();
    if (higher != null && higher.compareTo(floor) > 0) {
      linksMatter = true;
      for (Part part : kind) {
        int otherCase = on ? terms.bool(Op.NOT, isOn(part, position)) : isOn(part, position);
        requireNonNull(lemmas.get(part)).add(terms.bool(Op.OR, otherCase, atLeast(part, higher)));
      }
    }
  }

  /** Null if there is no solution under the guards. */
  private @Nullable Least least(Part part, IntList guards, @Nullable Rational known)
      throws IOException, InterruptedException {
    Objective objective = objective(part);
    List<Objective> objectives = List.of(objective);
    IntList wanted = new IntArrayList(part.links());
    if (!wanted.contains(part.summand())) {
      wanted.add(part.summand());
    }
    int end = ++checks + MOST_CHECKS_PER_FLOOR;
    Solution best = solver.solve(guards, wanted, objectives).orElse(null);
    if (best == null) {
      return null;
    }
    Sort sort = terms.sort(part.summand());
    Rational floor = known == null ? objective.evidentFloor(terms) : known;
    Stride stride = new Stride(gap(floor, best), true, sort);
    while (!best.costs().get(0).equals(floor) && ++checks < end) {
      Limit limit = stride.next(gap(floor, best));
      Optional<Solution> better =
          solver.solveWith(limit.on(objective, terms), guards, wanted, objectives);
      best = better.orElse(best);
      floor = better.isEmpty() ? limit.floorIfRefuted(sort) : floor;
      stride.note(better.isPresent());
    }
    return new Least(best, floor);
  }

  private static Gap gap(@Nullable Rational floor, Solution best) {
    return new Gap(List.of(), floor, best.costs().get(0));
  }

  private Objective objective(Part part) {
    return new Objective(part.summand(), maximises, null);
  }

  private int atLeast(Part part, Rational cost) {
    return terms.bool(Op.NOT, new Limit(cost, true).on(objective(part), terms));
  }

  /** That a constant of the part is true, or at least 1. */
  private int isOn(Part part, int position) {
    int link = part.constants().getInt(position);
    return terms.sort(link).isBool()
        ? link
        : new Limit(Rational.ONE.negate(), false).on(new Objective(link, true, null), terms);
  }
}
