package symbreak.engine;

import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.logic.model.Model;
import symbreak.logic.view.Promise;
import symbreak.rewrite.optimum.Solution;

/** What an engine, or a lane's whole procedure, has found out about the query. */
public sealed interface Finding {
  Finding NOTHING = new Nothing();
  Finding REFUTED = new Refutation(null);

  Status status();

  /** A view is unsatisfiable. That says nothing if it may have lost the query's models. */
  static Finding refutation(Promise promise) {
    return promise.provesUnsat() ? REFUTED : NOTHING;
  }

  /** Null unless this is a refutation and was proved. */
  @Nullable Proof proof();

  /** With a default method in Finding itself, two threads could deadlock on its constants. */
  sealed interface Unproved extends Finding {
    @Override
    default @Nullable Proof proof() {
      return null;
    }
  }

  /** The lane is over. */
  record Nothing() implements Unproved {
    @Override
    public Status status() {
      return Status.UNKNOWN;
    }
  }

  /** The query is unsatisfiable. */
  record Refutation(@Nullable Proof proof) implements Finding {
    @Override
    public Status status() {
      return Status.UNSAT;
    }
  }

  /** Values that are said to satisfy the query. They are not trusted: the lane checks them. */
  sealed interface Values extends Unproved {
    @Override
    default Status status() {
      return Status.SAT;
    }
  }

  /** Values for the unknowns of terms. */
  record Candidate(Model model) implements Values {}

  /** The same for clauses, as the numbers of the true variables. */
  record TrueVariables(BitSet variables) implements Values {}

  /** No solution is better than this one. */
  record Optimum(Solution solution) implements Values {}

  /** The solver holds the user's commands, and this reply to their check counts. */
  record Answered(Reply reply, Solver solver) implements Unproved {
    @Override
    public Status status() {
      return Objects.requireNonNull(reply.status());
    }
  }
}
