package symbreak.session.smt;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.process.Threads;
import symbreak.engine.process.Trait;
import symbreak.engine.smt.LiveQuery;
import symbreak.format.smtlib.parsing.QueryReader;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.portfolio.race.Schedule;
import symbreak.portfolio.smt.Proposal;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.rewrite.optimum.Solution;
import symbreak.session.Settings;

/**
 * Decides whether the reply of z3's optimiser to one check stands, or is only a candidate for our
 * own searches. The plain lane's thread asks while that reply is held, and so may use its solver.
 *
 * <p>A stand-in keeps that reply whatever it is. Its other lanes are judged all the same: on other
 * formulas the optimiser can err where the real solver would not have.
 */
final class Scrutiny {
  private final Context context;
  private final Check check;
  private @Nullable SmtSubject subject;
  private boolean judged;

  /** Why the optimiser is not believed; null if it is, so far. */
  private volatile @Nullable String doubt;

  private volatile @Nullable String withdrawn;

  Scrutiny(Context context, Check check) {
    this.context = context;
    this.check = check;
  }

  /** Whether we stand behind the optima of this session's z3. */
  static boolean applies(Context context) {
    Settings settings = context.settings();
    return context.dialect().has(Trait.OPTIMISES)
        && !settings.standIn()
        && settings.rules().schedule() != Schedule.PLAIN;
  }

  /** Judges the query while z3 solves it, so that its reply need not wait. */
  void begin() {
    if (check.scrutinised) {
      Threads.start("scrutiny", this::judge);
    }
  }

  private void judge() {
    try {
      subject();
    } catch (Declined | IOException | InterruptedException | OutOfMemoryError e) {
      // Whoever needs the query will meet this again.
    }
  }

  /** The check's query, judged. Throws {@link Declined} if we cannot be sure what it is. */
  synchronized SmtSubject subject() throws IOException, InterruptedException {
    if (subject == null) {
      LiveQuery query = AssertionStack.at(context, check);
      Query known = context.knownQuery();
      Function<List<Command>, Query> source =
          known == null ? QueryReader::read : commands -> known.copy();
      subject =
          new SmtSubject(
              query,
              Eligibility.reader(query, context.settings().backend(), source),
              context.settings().portfolio(),
              context.solvers(),
              context.statistics());
    }
    if (!judged && context.dialect().has(Trait.OPTIMISES) && subject.live().hasObjectives()) {
      Optional<String> found = ObjectiveRules.doubt(context, subject);
      if (Thread.currentThread().isInterrupted()) {
        subject = null;
        throw new InterruptedException();
      }
      judged = true;
      found.ifPresent(this::distrust);
    }
    return subject;
  }

  @Nullable String doubt() {
    return doubt;
  }

  /** The reply to {@code get-objectives} if the plain lane has not passed and no other wins. */
  @Nullable String withdrawn() {
    return withdrawn;
  }

  /** Whether the plain lane's reply may go to the user. */
  boolean passes(Reply reply) throws InterruptedException {
    boolean refutes = reply.status() == Status.UNSAT;
    if (!check.scrutinised || reply.hasEnded()) {
      return true;
    }
    // Any other error rejects the check itself.
    boolean refuses = reply.status() == null && reply.text().contains("is not supported");
    if (reply.status() == null && !refuses) {
      return true;
    }
    Solver plain = check.plain.solver();
    try {
      SmtSubject judgedQuery = subject();
      if (refuses) {
        distrust("an objective that it refuses");
      } else if (refutes ? isRefutation(judgedQuery) : isOptimum(judgedQuery, reply, plain)) {
        return true;
      }
    } catch (Declined | IOException e) {
      if (refutes || refuses) {
        return true;
      }
      distrust("a query that symbreak cannot follow (" + e.getMessage() + ")");
    }
    withdrawn = ObjectivesReply.of(plain).withdrawn();
    return reply.status() == Status.UNKNOWN;
  }

  /**
   * Whether z3 shows a number for each objective. It may call the last one unbounded; after any
   * other, it does not go on.
   */
  boolean hasSoundValues(Solver optimiser) throws InterruptedException {
    List<String> values = ObjectivesReply.of(optimiser).values();
    for (int rank = 0; rank < values.size(); rank++) {
      String value = values.get(rank);
      if (value.contains("epsilon")
          || value.contains("interval")
          || (value.contains("oo") && rank < values.size() - 1)) {
        distrust("an optimum that no model attains");
        return false;
      }
    }
    return true;
  }

  private boolean isRefutation(SmtSubject query) throws IOException, InterruptedException {
    LiveQuery live = query.live();
    // A later unsat may end a front, or under box priority the models of z3's count, not of ours.
    if (ObjectiveRules.followsCheck(context.journal().before(check.index))
        && (doubt != null || ObjectiveRules.isPareto(context, live))) {
      return doubt == null || ObjectiveRules.walksFront(context, live);
    }
    if (live.optimisesTerm() && Proposal.hasModel(live, context.solvers())) {
      distrust("models that it overlooks");
      return false;
    }
    return true;
  }

  private boolean isOptimum(SmtSubject query, Reply reply, Solver plain)
      throws IOException, InterruptedException {
    if (reply.status() != Status.SAT) {
      return doubt == null;
    }
    if (doubt == null && hasSoundValues(plain)) {
      return true;
    }
    Solution proposed = Proposal.of(query, plain).orElse(null);
    if (proposed == null) {
      return false;
    }
    query.propose(proposed);
    return ObjectiveRules.walksFront(context, query.live())
        && Proposal.isUndominated(query, proposed, context.solvers());
  }

  private synchronized void distrust(String reason) {
    doubt = doubt == null ? reason : doubt;
    if (subject != null) {
      subject.distrustOptimiser();
    }
  }
}
