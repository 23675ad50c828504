package symbreak.dialogue;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Reply;
import symbreak.backend.Solver;
import symbreak.backend.Status;
import symbreak.lane.SolverLane;
import symbreak.lane.Subject;
import symbreak.lane.Verdict;
import symbreak.optimum.Bracket;
import symbreak.race.Clock;
import symbreak.race.Cores;
import symbreak.race.Race;
import symbreak.race.Schedule;
import symbreak.race.Statistics;
import symbreak.strategy.Lineup;

/** Decides a check that the plain lane has not answered in its grace time, or that was held. */
final class Referee {
  private final Context context;
  private final Settings settings;
  private final Progress progress;
  private final Check check;
  private final Optimisation optimisation;

  Referee(Context context, Check check, @Nullable Consumer<List<Bracket>> boundsListener) {
    optimisation = new Optimisation(context, check, boundsListener);
    this.context = context;
    this.check = check;
    settings = context.settings();
    progress = context.progress();
  }

  /** Says whether another lane has won, so that the feeder must step back. */
  boolean decide() throws InterruptedException {
    check.scrutiny.begin();
    Verdict verdict = race();
    if (verdict != null && !optimisation.accepts(verdict)) {
      verdict.solver().kill();
      verdict = race();
    }
    optimisation.end();
    if (verdict != null) {
      optimisation.proved(verdict);
    } else {
      verdict = optimisation.isExhausted() ? optimisation.bestSoFar() : null;
      if (verdict == null) {
        plainReply();
        verdict = optimisation.bestSoFar();
      }
    }
    Reply reply = verdict == null ? check.reply() : verdict.reply();
    if (reply == null) {
      return false;
    }
    Solver plain = check.plain.solver();
    String fault = "";
    if (verdict != null) {
      fault = settings.crossCheck() && reply.isDefinite() ? crossCheck(verdict) : "";
      context.solvers().charge(Cores.millisUsedBy(plain.pid()));
      plain.kill();
    }
    if (fault.isEmpty() && settings.checkModels() && reply.status() == Status.SAT) {
      fault = ModelCheck.verify(context, check, verdict == null ? plain : verdict.solver());
    }
    if (!fault.isEmpty()) {
      String message = fault + " (check at line " + check.command.line() + ")";
      context.transcript().conclude("(error \"" + message + "\")\n");
      context.tell("symbreak: " + message);
      progress.finish(Session.UNSOUND);
      return false;
    }
    if (verdict != null) {
      context.transcript().reply(reply, verdict.lane());
      context.transcript().flush();
    }
    progress.decide(check, verdict == null ? null : new Winner(context, check, verdict));
    return verdict != null;
  }

  private @Nullable Verdict race() throws InterruptedException {
    Schedule schedule = settings.rules().schedule();
    long limit = Math.min(context.backendDeadline(), Clock.after(check.began, check.limit));
    long deadline = Math.min(context.deadline(), limit);
    if (schedule == Schedule.RACE && !settings.crossCheck()) {
      check.start();
      progress.awaitReply(check, Math.min(check.graceEnd, deadline));
    }
    Statistics statistics = context.statistics();
    Lineup.Source source =
        () -> {
          Subject subject = check.scrutiny.subject();
          Eligibility.require(subject.live(), settings.backend());
          if (subject.live().hasObjectives()) {
            optimisation.begin(subject);
          }
          return subject;
        };
    try (Lineup lineup =
        new Lineup(source, settings.portfolio(), schedule, context.solvers(), statistics)) {
      Race.Times times = new Race.Times(check.began, deadline, settings.standIn());
      SolverLane winner = new Race<>(settings.rules(), times, check, lineup, statistics).run();
      return winner == null ? null : winner.verdict();
    }
  }

  /** Lets the plain lane run until it replies; null if the run ends first. */
  private @Nullable Reply plainReply() throws InterruptedException {
    if (Clock.now() < context.deadline()) {
      check.start();
    }
    return progress.awaitReply(check, context.deadline());
  }

  private String crossCheck(Verdict verdict) throws InterruptedException {
    Reply plain = plainReply();
    if (plain == null || !plain.isDefinite()) {
      context.tell("symbreak: warning: not cross-checked, as the plain lane gave no answer");
    } else if (plain.status() != verdict.reply().status()) {
      return "cross-check failed: lanes disagree, %s says %s and plain says %s"
          .formatted(verdict.lane(), verdict.reply().status(), plain.status());
    }
    return "";
  }
}
