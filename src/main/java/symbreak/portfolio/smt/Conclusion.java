package symbreak.portfolio.smt;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.Finding;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.process.Trait;
import symbreak.engine.process.Z3Mode;
import symbreak.engine.smt.Assignment;
import symbreak.portfolio.SolverLane;

/** The way from what a lane has found to a {@link Verdict}, which the user's backend holds. */
record Conclusion(SmtSubject subject, SolverLane<Verdict> lane) {
  /** Null if the finding is no answer. */
  @Nullable Verdict of(Finding finding) throws IOException, InterruptedException {
    Backend backend = lane.processes().solvers().backend();
    if (finding instanceof Finding.Answered answered) {
      if (answered.status() == Status.UNSAT && subject.live().optimisesTerm()) {
        // It is only the optimiser's word. Our searches refute a query by a plain check.
        return null;
      }
      // z3's SAT core has given models that fail the query, so those are checked like a stranger's.
      return lane.role().solver().equals(backend) && lane.role().mode() != Z3Mode.SAT
          ? verdict(answered.reply(), answered.solver())
          : of(translated(answered));
    }
    Presentation presentation = presentation(finding).orElse(null);
    if (presentation == null) {
      return null;
    }
    lane.processes().endSearch(!presentation.withQuery());
    Solver presenter = lane.processes().start(backend);
    Reply reply = presentation.showOn(presenter, subject.live());
    // cvc4 builds a model in a nonlinear check, which then outlives new commands. Pins are linear.
    if (reply != null
        && reply.status() == Status.SAT
        && subject.features().products() > 0
        && backend.dialect().has(Trait.BUILDS_MODEL_LATE)) {
      Assignment.build(presenter);
    }
    return reply == null ? null : verdict(reply, presenter);
  }

  private Optional<Presentation> presentation(Finding finding) {
    if (finding instanceof Finding.Candidate candidate) {
      return subject.study(() -> Presentation.ofModel(subject.query(), candidate.model()));
    }
    if (finding instanceof Finding.Optimum optimum) {
      return subject.study(() -> Optional.of(Presentation.ofSolution(subject, optimum.solution())));
    }
    return finding instanceof Finding.Refutation
        ? Optional.of(Presentation.REFUTATION)
        : Optional.empty();
  }

  /** Another solver's reply is in another dialect, and its model is not yet checked. */
  private Finding translated(Finding.Answered answered) throws IOException, InterruptedException {
    if (answered.status() != Status.SAT) {
      return answered.status() == Status.UNSAT ? Finding.REFUTED : Finding.NOTHING;
    }
    return new Finding.Candidate(
        subject
            .modelOf(answered.solver())
            .orElseThrow(() -> new IOException("it gives no values")));
  }

  private @Nullable Verdict verdict(Reply reply, Solver solver) {
    // What a flag prints after unsat is a core or a proof, which must not rest on our formulas.
    boolean counts =
        reply.status() == Status.SAT
            || (reply.status() == Status.UNSAT ? !reply.hasSequel() : lane.role().takesUnknown());
    boolean refutes = reply.status() == Status.UNSAT;
    boolean certifies = counts && subject.portfolio().certifies();
    String refutation =
        certifies && (refutes || subject.live().hasObjectives()) ? refutation() : null;
    return counts && !(certifies && refutes && refutation == null)
        ? new Verdict(
            lane.role().name(),
            reply,
            solver,
            refutation,
            () -> subject.unknowns().orElse(List.of()))
        : null;
  }

  /** The mode that suited the lane's solver will suit the checker's. */
  private @Nullable String refutation() {
    Z3Mode mode = lane.role().mode();
    String advice = mode == Z3Mode.USUAL ? "" : mode.name().toLowerCase(Locale.ROOT);
    return lane.evidence().map(evidence -> evidence.concluded(advice)).orElse(null);
  }
}
