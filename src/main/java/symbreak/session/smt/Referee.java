package symbreak.session.smt;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Cores;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.process.Trait;
import symbreak.logic.term.Declined;
import symbreak.portfolio.Lineup;
import symbreak.portfolio.SolverLane;
import symbreak.portfolio.race.Race;
import symbreak.portfolio.race.Schedule;
import symbreak.portfolio.race.Statistics;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.portfolio.smt.Verdict;
import symbreak.session.CrossCheck;
import symbreak.session.RaceLog;
import symbreak.session.Settings;
import symbreak.strategy.Strategies;

/** Decides a check that the plain lane has not answered in its grace time, or that was held. */
final class Referee {
  private final Context context;
  private final Settings settings;
  private final Progress progress;
  private final Check check;
  private final Optimisation optimisation;

  Referee(Context context, Check check) {
    optimisation = new Optimisation(context, check);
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
    RaceLog.append(
        settings,
        check.command.line(),
        reply == null ? null : reply.status(),
        verdict == null ? Statistics.PLAIN : verdict.lane(),
        Clock.now() - check.began,
        context.statistics());
    if (reply == null || (verdict == null && check.interrupted)) {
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
    try {
      Certification.write(context, check, reply, verdict);
    } catch (IOException e) {
      progress.fail(e);
      progress.finish(1);
      return false;
    }
    if (verdict != null) {
      context.transcript().reply(reply, verdict.lane());
      context.transcript().flush();
    } else {
      check.objectives = check.scrutiny.withdrawn();
    }
    check.answer = reply.status();
    progress.decide(check, verdict == null ? null : new Winner(context, check, verdict));
    return verdict != null;
  }

  private @Nullable Verdict race() throws InterruptedException {
    Schedule schedule = settings.rules().schedule();
    long limit = Math.min(context.backendDeadline(), check.deadline());
    long deadline = Math.min(context.deadline(), limit);
    if (schedule == Schedule.RACE && !settings.crossCheck()) {
      check.start();
      progress.awaitReply(check, Math.min(check.graceEnd, deadline));
    }
    Statistics statistics = context.statistics();
    Lineup.Source<SmtSubject> source =
        () -> {
          try {
            SmtSubject subject = check.scrutiny.subject();
            Eligibility.require(subject.live(), settings.backend());
            if (subject.live().hasObjectives()) {
              optimisation.begin(subject);
            }
            return subject;
          } catch (Declined e) {
            optimisation.refuse(e);
            throw e;
          }
        };
    try (Lineup<SmtSubject, Verdict> lineup =
        new Lineup<>(source, Strategies::forSmt, schedule, statistics)) {
      Race.Times times = new Race.Times(check.began, deadline, settings.standIn());
      SolverLane<Verdict> winner =
          new Race<>(settings.rules(), times, check, lineup, statistics).run();
      return winner == null ? null : winner.verdict();
    }
  }

  /** Lets the plain lane run until it replies; null if the run ends first. */
  private @Nullable Reply plainReply() throws InterruptedException {
    if (Clock.now() < context.deadline()) {
      check.start();
    }
    long ownDeadline = Clock.after(check.began, check.ownLimit);
    if (ownDeadline < context.deadline()
        && progress.awaitReply(check, ownDeadline) == null
        && Clock.now() >= ownDeadline
        && context.dialect().has(Trait.OPTIMISES)) {
      // z3 replies with unknown, and goes on with the script.
      check.plain.solver().signal("INT");
    }
    return progress.awaitReply(check, context.deadline());
  }

  private String crossCheck(Verdict verdict) throws InterruptedException {
    Reply plain = plainReply();
    Status theirs = Objects.requireNonNull(verdict.reply().status());
    Status own = plain == null ? null : plain.status();
    return CrossCheck.fault(
        verdict.lane(),
        theirs,
        own == null ? Status.UNKNOWN : own,
        warning -> context.tell("symbreak: " + warning));
  }
}
