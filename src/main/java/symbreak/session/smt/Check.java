package symbreak.session.smt;

import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Clock;
import symbreak.engine.process.ProcessorLimit;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Status;
import symbreak.format.smtlib.reading.Command;
import symbreak.portfolio.race.PlainLane;

/** One {@code check-sat} on its way to an answer, and the plain lane's part in it. */
final class Check extends PlainLane {
  private static final int ABORTED = 134;

  final Command command;

  /** The place of the command in the {@link Journal}. */
  final int index;

  /** The backend's limit for this query in milliseconds, or 0. */
  final long limit;

  /** The same for a limit that the backend does not keep by itself. */
  final long ownLimit;

  final Responder plain;

  /** When the plain lane had dealt with all earlier commands. {@link Progress} guards these. */
  long began;

  long graceEnd;
  boolean refereed;
  boolean awaited;
  boolean decided;
  boolean plainWon;

  final boolean optimises;

  /** Whether it has objectives that the plain lane does not know of. */
  private final boolean hidesObjectives;

  /** Whether it has objectives for z3's optimiser, whose reply must pass the {@link #scrutiny}. */
  final boolean scrutinised;

  final Scrutiny scrutiny;

  /** Whether it waits for the referee, and later commands for its answer. */
  final boolean held;

  /** Whether it has objectives that the backend knows of, and another lane has said unsat. */
  volatile boolean refutedElsewhere;

  /** Whether it has objectives that the backend knows of. */
  volatile boolean leavesOptimumToZ3;

  /** Our own reply to {@code get-objectives}, where the solver's will not do. */
  volatile @Nullable String objectives;

  private final boolean standIn;
  private volatile boolean started;

  /** Whether we have interrupted the plain lane, so that its reply is not for the user. */
  volatile boolean interrupted;

  /** What the user is told, once it is decided. */
  volatile @Nullable Status answer;

  private volatile @Nullable Reply reply;

  Check(
      Command command,
      int index,
      long limit,
      long ownLimit,
      Responder plain,
      Context context,
      boolean optimises) {
    this.command = command;
    this.index = index;
    this.limit = limit;
    this.ownLimit = ownLimit;
    this.plain = plain;
    this.optimises = optimises;
    standIn = context.settings().standIn();
    hidesObjectives = optimises && context.solvers().hidesObjectives();
    scrutinised =
        optimises && Scrutiny.applies(context) && !command.name().equals("check-sat-using");
    scrutiny = new Scrutiny(context, this);
    held = scrutinised || context.settings().holdsChecks();
    started = !held;
  }

  /** When the first of its limits expires. */
  long deadline() {
    return Math.min(Clock.after(began, limit), Clock.after(began, ownLimit));
  }

  boolean isStarted() {
    return started;
  }

  /** The plain lane's reply, once it has come. */
  @Nullable Reply reply() {
    return reply;
  }

  @Override
  public boolean needsOthers() {
    return state() == State.UNQUALIFIED || (scrutinised && scrutiny.doubt() != null);
  }

  /** Takes the plain lane's reply, and whether it has passed the scrutiny. */
  void take(Reply plainReply, boolean passed) {
    if (!passed || (hidesObjectives && plainReply.status() == Status.SAT)) {
      reply = Reply.unknown();
      enter(state() != State.OPEN ? state() : passed ? State.UNQUALIFIED : State.UNCONFIRMED);
      return;
    }
    reply = plainReply;
    if (isFinal(plainReply)) {
      settle();
    } else if (state() == State.OPEN) {
      enter(plainReply.status() == null ? State.CRASHED : State.GAVE_UP);
    }
  }

  /**
   * Whether a reply stands whatever other lanes find: an answer, a rejection of the check, or one
   * of the backend's own limits on time. Unknown, garbage and crashes do not.
   */
  private boolean isFinal(Reply plainReply) {
    String text = plainReply.isDefinite() ? "" : plainReply.text();
    if (plainReply.status() != null) {
      // Of a tactic that does not decide, unknown is the answer.
      return plainReply.isDefinite() || command.name().equals("check-sat-using");
    }
    if (plainReply.hasError()) {
      return !text.contains("memory") && !text.contains("alloc");
    }
    // cvc aborts at its time limit, and when :status disagrees.
    return plainReply.hasRefusal()
        || (plainReply.exitCode() == 0 && text.contains("timeout"))
        || (standIn && plainReply.exitCode() == ABORTED)
        || ProcessorLimit.explains(plainReply.exitCode());
  }

  /** The feeder is waiting for the decision whenever it has left the check to us to send. */
  @Override
  public void start() {
    if (!started) {
      started = true;
      plain.solve(this);
      plain.solver().flush();
    }
  }

  @Override
  public void pause() {
    plain.solver().pause();
  }

  @Override
  public void resume() {
    plain.solver().resume();
  }

  @Override
  public long pid() {
    return plain.solver().pid();
  }
}
