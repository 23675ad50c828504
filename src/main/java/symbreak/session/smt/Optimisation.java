package symbreak.session.smt;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.process.Threads;
import symbreak.engine.process.Trait;
import symbreak.logic.term.Declined;
import symbreak.portfolio.cubes.ProgressLine;
import symbreak.portfolio.race.Schedule;
import symbreak.portfolio.smt.Goal;
import symbreak.portfolio.smt.Proposal;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.portfolio.smt.Verdict;
import symbreak.rewrite.optimum.Bracket;
import symbreak.rewrite.optimum.Incumbent;
import symbreak.rewrite.optimum.Priority;

/** What the user sees of the search for one check's optimum, besides its answer. */
final class Optimisation {
  /** How long the backend gets to take the best solution, and the user to ask about it. */
  private static final long OVERTIME_MILLIS = 2000;

  private static final long LONGEST_PRESENTATION_MILLIS = 15_000;

  private static final long INTERRUPTION_MILLIS = 400;

  private final Context context;
  private final Check check;
  private volatile @Nullable SmtSubject subject;
  private volatile @Nullable String refusal;
  private final ProgressLine line = new ProgressLine();
  private boolean over;

  Optimisation(Context context, Check check) {
    this.context = context;
    this.check = check;
  }

  /** Prepares a subject with objectives. Throws {@link Declined} if no other lane may run. */
  void begin(SmtSubject raced) {
    ObjectiveRules.require(context, check, raced.live());
    Priority priority = ObjectiveRules.priority(context, raced.live());
    check.leavesOptimumToZ3 = context.dialect().has(Trait.OPTIMISES);
    int turn = check.scrutinised ? ObjectiveRules.turn(context, check, raced.live()) : 0;
    raced.aimAt(new Goal(priority, turn, !context.settings().standIn(), this::note));
    subject = raced;
  }

  /** False if the lane rests on z3's optimiser, whose values have now cast doubt on it. */
  boolean accepts(Verdict verdict) throws InterruptedException {
    SmtSubject raced = subject;
    return !check.leavesOptimumToZ3
        || verdict.reply().status() != Status.SAT
        || (raced != null && raced.hasOptimum())
        || (check.scrutiny.doubt() == null && check.scrutiny.hasSoundValues(verdict.solver()));
  }

  /** Whether our searches have given up, and the plain lane could only add one more candidate. */
  boolean isExhausted() {
    return context.settings().rules().schedule() == Schedule.RACE
        && check.scrutinised
        && check.scrutiny.doubt() != null
        && check.reply() == null
        && !brackets().isEmpty();
  }

  /** No other lane may run. */
  void refuse(Declined reason) {
    refusal = reason.getMessage();
  }

  /** The race is over. */
  synchronized void end() {
    over = true;
    line.close();
  }

  /**
   * Notes what to reply to {@code get-objectives}. A solver that was given our model knows neither
   * the optima of other models nor one that is unattained.
   */
  void proved(Verdict verdict) throws InterruptedException {
    SmtSubject raced = subject;
    boolean ours = context.solvers().hidesObjectives() || (raced != null && raced.hasOptimum());
    check.objectives = ours ? objectives(verdict.solver()) : null;
    check.refutedElsewhere = check.leavesOptimumToZ3 && verdict.reply().status() == Status.UNSAT;
  }

  /** Our values, in z3's own words as far as it has them. */
  private String objectives(Solver presenter) throws InterruptedException {
    List<Bracket> brackets = brackets();
    return (check.leavesOptimumToZ3 ? ObjectivesReply.of(presenter) : ObjectivesReply.NONE)
        .correctedTo(brackets);
  }

  /** The verdict when the time is up or no lane is left; null if we have no solution to show. */
  @Nullable Verdict bestSoFar() throws InterruptedException {
    SmtSubject raced = subject;
    boolean timedOut =
        check.reply() == null
            || context.progress().hasExpired()
            || (Clock.now() >= check.deadline() && !check.reply().isDefinite());
    if (context.settings().standIn()
        || context.progress().isFinished()
        || Clock.now() >= context.backendDeadline()
        || !(timedOut || check.needsOthers())) {
      return null;
    }
    if (raced != null && timedOut && check.leavesOptimumToZ3) {
      takePlainSolution(raced);
    }
    if (raced == null || brackets().isEmpty()) {
      if (!timedOut) {
        context.tell("symbreak: no optimum is proved" + reason());
      }
      return null;
    }
    context.tell(
        "symbreak: no optimum is proved"
            + (Clock.now() < Math.min(context.deadline(), check.deadline()) ? reason() : " in time")
            + "; bounds: "
            + summary(brackets()));
    check.plain.solver().pause();
    Verdict verdict = present(raced);
    check.plain.solver().resume();
    if (verdict != null) {
      check.objectives = objectives(verdict.solver());
      context.progress().allowUntil(Clock.now() + OVERTIME_MILLIS);
    }
    return verdict;
  }

  /** z3's optimiser shows its best solution only once it is interrupted. */
  private void takePlainSolution(SmtSubject raced) throws InterruptedException {
    Solver plain = check.plain.solver();
    if (check.reply() == null && check.isStarted()) {
      check.interrupted = true;
      plain.signal("INT");
    }
    Reply reply =
        context
            .progress()
            .awaitReply(check, check.isStarted() ? Clock.now() + INTERRUPTION_MILLIS : 0);
    if (reply != null && !reply.hasEnded()) {
      try {
        Threads.before(
                Clock.now() + INTERRUPTION_MILLIS,
                "plain-solution",
                () -> Proposal.of(raced, plain))
            .flatMap(found -> found)
            .ifPresent(raced::propose);
      } catch (IOException | Declined e) {
        // The other lanes' solution will do.
      }
    }
  }

  private @Nullable Verdict present(SmtSubject raced) throws InterruptedException {
    long spare = Math.min(LONGEST_PRESENTATION_MILLIS, context.deadline() - Clock.now());
    long end = Clock.now() + Math.max(OVERTIME_MILLIS, spare);
    try {
      return Threads.before(end, "best-so-far", raced::bestSoFar)
          .flatMap(found -> found)
          .orElse(null);
    } catch (IOException | RuntimeException | Error e) {
      return null;
    }
  }

  private List<Bracket> brackets() {
    SmtSubject raced = subject;
    return raced == null ? List.of() : raced.brackets();
  }

  private String reason() {
    String doubt = check.scrutiny.doubt();
    return (doubt == null ? "" : ": z3's optimiser is not relied on with " + doubt)
        + Optional.ofNullable(subject)
            .flatMap(SmtSubject::setback)
            .or(() -> Optional.ofNullable(refusal))
            .map(cause -> ": " + cause)
            .orElse("");
  }

  private synchronized void note(Incumbent incumbent) {
    List<Bracket> latest = incumbent.brackets();
    if (over || latest.isEmpty()) {
      return;
    }
    context.statistics().put("bounds", summary(latest));
    context.listeners().forEach(listener -> listener.accept(incumbent));
    if (context.listeners().isEmpty() && tellsStandardError()) {
      String text = "symbreak: bounds: " + summary(latest);
      line.show(text.length() < 80 ? text : text.substring(0, 76) + "...");
    }
  }

  private boolean tellsStandardError() {
    try {
      return !context.settings().standIn()
          && context.errors() instanceof FileOutputStream stream
          && stream.getFD().equals(FileDescriptor.err);
    } catch (IOException e) {
      return false;
    }
  }

  private static String summary(List<Bracket> brackets) {
    return brackets.stream().map(Bracket::toString).collect(Collectors.joining(", "));
  }
}
