package symbreak.portfolio.smt;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.smt.LiveQuery;
import symbreak.engine.smt.SmtEngine;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.rewrite.optimum.Limit;
import symbreak.rewrite.optimum.Priority;
import symbreak.rewrite.optimum.Solution;

/**
 * What brings the user's backend to an answer that was found elsewhere, so that it can reply to
 * {@code get-model} and the rest in its own format.
 *
 * @param assertions go after the user's commands
 * @param withQuery whether the backend gets the user's assertions, and so checks the model
 * @param withObjectives false where values are left free, which its optimiser would work on
 */
record Presentation(
    Status status, List<String> assertions, boolean withQuery, boolean withObjectives) {
  private static final Command CHECK = Command.of("(check-sat)");

  static final Presentation REFUTATION =
      new Presentation(
          Status.UNSAT,
          List.of(SmtEngine.CONTRADICTION),
          /* withQuery= */ false,
          /* withObjectives= */ true);

  /** Empty if the model fails the query. */
  static Optional<Presentation> ofModel(Query query, Model model) {
    Terms terms = query.terms();
    Evaluator evaluator = new Evaluator(terms, model);
    Truth truth = evaluator.holds(query.assertions());
    if (truth == Truth.FALSE) {
      return Optional.empty();
    }
    List<String> pins =
        evaluator.pins().intStream().mapToObj(pin -> SmtEngine.assertion(terms, pin)).toList();
    return Optional.of(new Presentation(Status.SAT, pins, truth == Truth.UNDECIDED, true));
  }

  /** Where we cannot evaluate a solution, the backend checks it, or finds one that is as good. */
  static Presentation ofSolution(SmtSubject subject, Solution solution) {
    Query query = subject.query();
    Terms terms = query.terms();
    Model model = solution.model();
    Evaluator evaluator = new Evaluator(terms, model);
    boolean costsHold =
        Solution.of(model, query.objectives(), evaluator::value).equals(Optional.of(solution));
    Truth truth = evaluator.holds(query.assertions());
    boolean whole = model.isWhole(query);
    boolean verified = whole && costsHold && truth == Truth.TRUE;
    IntList formulas = new IntArrayList(whole ? evaluator.pins() : IntList.of());
    Goal goal = subject.goal();
    for (int rank = 0; !verified && rank < query.objectives().size(); rank++) {
      if (goal.priority() == Priority.LEX || rank == goal.turn()) {
        formulas.add(
            new Limit(solution.costs().get(rank), false).on(query.objectives().get(rank), terms));
      }
    }
    List<String> assertions =
        formulas.intStream().mapToObj(formula -> SmtEngine.assertion(terms, formula)).toList();
    return new Presentation(
        Status.SAT, assertions, !verified, whole || !subject.distrustsOptimiser());
  }

  /** The backend's reply; null if it is not the expected one. */
  @Nullable Reply showOn(Solver backend, LiveQuery live) throws IOException, InterruptedException {
    List<Command> formula = new ArrayList<>(withQuery ? live.body() : live.bodyWithoutAssertions());
    formula.removeIf(command -> !withObjectives && LiveQuery.isObjective(command));
    assertions.forEach(assertion -> formula.add(Command.of(assertion)));
    Reply reply =
        SmtEngine.ask(backend, live.prologue(), formula, withQuery ? live.check() : CHECK);
    return reply.status() == status ? reply : null;
  }
}
