package symbreak.portfolio;

import org.jspecify.annotations.Nullable;
import symbreak.smtlib.reading.Command;

/** One {@code check-sat} on its way to an answer. {@link Progress} guards what changes. */
final class Check {
  final Command command;

  /** The place of the command in the {@link Journal}. */
  final int index;

  /** The backend's limit for this query in milliseconds, or 0. */
  final long limit;

  final Responder plain;

  /** When the plain lane had dealt with all earlier commands. */
  long began;

  long graceEnd;
  boolean contested;

  /** A signal has arrived, so the plain lane's reaction is the reply. */
  boolean signalled;

  @Nullable Reply plainReply;
  boolean decided;
  boolean plainWon;

  Check(Command command, int index, long limit, Responder plain) {
    this.command = command;
    this.index = index;
    this.limit = limit;
    this.plain = plain;
  }
}
