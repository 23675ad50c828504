package symbreak.portfolio.smt;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Status;
import symbreak.engine.smt.LiveQuery;
import symbreak.engine.smt.SmtEngine;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.proof.Evidence;
import symbreak.rewrite.optimum.Limit;
import symbreak.rewrite.optimum.Solution;

/** The model that z3's optimiser holds, where its word is not taken for it. */
public final class Proposal {
  private static final Command LIMIT = Command.of("(set-option :timeout 15000)");

  private Proposal() {}

  /** Empty unless the model satisfies the assertions when evaluated. */
  public static Optional<Solution> of(SmtSubject subject, Solver optimiser)
      throws InterruptedException {
    return subject
        .modelOf(optimiser)
        .flatMap(model -> subject.study(() -> evaluated(subject.query(), model)));
  }

  /** The first step of the certificate of an optimum, for the model that a solver holds. */
  public static Optional<String> asStep(SmtSubject subject, Solver solver)
      throws InterruptedException {
    return subject
        .modelOf(solver)
        .flatMap(
            model ->
                subject.study(
                    () -> {
                      Query query = subject.query();
                      Terms terms = query.terms();
                      Evaluator evaluator = new Evaluator(terms, model);
                      evaluator.holds(query.assertions());
                      return Solution.of(model, query.objectives(), evaluator::value)
                          .map(
                              solution -> {
                                IntList parts =
                                    IntArrayList.of(
                                        terms.bool(Op.AND, evaluator.pins().toIntArray()));
                                for (Objective objective : query.objectives()) {
                                  parts.add(
                                      terms.number(
                                          objective.oriented(
                                              solution.costs().get(parts.size() - 1)),
                                          terms.sort(objective.term())));
                                }
                                return Evidence.of(
                                        terms, out -> out.add("optimum", out.terms(parts)))
                                    .steps();
                              });
                    }));
  }

  /** Whether a plain check shows that no solution is better in one cost and as good in all. */
  public static boolean isUndominated(SmtSubject subject, Solution solution, Solvers solvers)
      throws IOException, InterruptedException {
    Optional<String> better = subject.study(() -> Optional.of(dominates(subject, solution)));
    return better.isPresent() && plainCheck(subject.live(), better.get(), solvers) == Status.UNSAT;
  }

  /** Whether a plain check finds a model, where the optimiser has found none. */
  public static boolean hasModel(LiveQuery live, Solvers solvers)
      throws IOException, InterruptedException {
    return plainCheck(live, "(assert true)", solvers) == Status.SAT;
  }

  private static @Nullable Status plainCheck(LiveQuery live, String assertion, Solvers solvers)
      throws IOException, InterruptedException {
    List<Command> formula = new ArrayList<>(live.body());
    formula.removeIf(LiveQuery::isObjective);
    formula.addAll(List.of(Command.of(assertion), LIMIT));
    try (Solver judge = solvers.start()) {
      return SmtEngine.ask(judge, live.prologue(), formula, live.check()).status();
    }
  }

  private static String dominates(SmtSubject subject, Solution solution) {
    Terms terms = subject.query().terms();
    int asGood = terms.bool(Op.TRUE);
    int better = terms.bool(Op.FALSE);
    for (int rank = 0; rank < solution.costs().size(); rank++) {
      Objective objective = subject.query().objectives().get(rank);
      Limit same = new Limit(solution.costs().get(rank), false);
      asGood = terms.bool(Op.AND, asGood, same.on(objective, terms));
      better = terms.bool(Op.OR, better, new Limit(same.cost(), true).on(objective, terms));
    }
    return SmtEngine.assertion(terms, terms.bool(Op.AND, asGood, better));
  }

  private static Optional<Solution> evaluated(Query query, Model model) {
    Evaluator evaluator = new Evaluator(query.terms(), model);
    return model.isWhole(query) && evaluator.holds(query.assertions()) == Truth.TRUE
        ? Solution.of(model, query.objectives(), evaluator::value)
        : Optional.empty();
  }
}
