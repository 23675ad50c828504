package symbreak.lane;

import symbreak.backend.Reply;
import symbreak.model.Model;
import symbreak.optimum.Solution;
import symbreak.view.Promise;

/** What a {@link Procedure} has found out about the query. */
public sealed interface Finding {
  Finding NOTHING = new Nothing();

  /** A view is unsatisfiable. That says nothing if it may have lost the query's models. */
  static Finding refutation(Promise promise) {
    return promise.provesUnsat() ? new Refutation() : NOTHING;
  }

  /** The lane is over. */
  record Nothing() implements Finding {}

  /** The query is unsatisfiable. */
  record Refutation() implements Finding {}

  /** Values for the query's unknowns. They are not trusted: the lane checks them. */
  record Candidate(Model model) implements Finding {}

  /** No solution is better than this one. */
  record Optimum(Solution solution) implements Finding {}

  /** The lane's solver holds the user's commands, and this reply to their check counts. */
  record Answered(Reply reply) implements Finding {}
}
