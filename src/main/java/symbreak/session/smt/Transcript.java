package symbreak.session.smt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Status;
import symbreak.portfolio.race.Statistics;

/** The user's stdout, and the count of checks that it has answered. */
public final class Transcript {
  /** The exit code of a process that SIGPIPE has ended. */
  public static final int BROKEN_PIPE = 141;

  private final OutputStream output;
  private final Progress progress;
  private final Statistics statistics;
  private int answered;
  private boolean sawError;
  private boolean sealed;
  private boolean empty = true;

  Transcript(OutputStream output, Progress progress, Statistics statistics) {
    this.output = new BufferedOutputStream(output, 1 << 14);
    this.progress = progress;
    this.statistics = statistics;
  }

  /** A line that belongs to no marked check. */
  synchronized void line(String line, boolean mayBeAnswer) {
    sawError |= Reply.isError(line);
    Status answer = mayBeAnswer ? Status.in(line) : null;
    if (answer != null) {
      count(answer, Statistics.PLAIN);
    }
    write(line);
  }

  /** The reply to a command that is no check. */
  synchronized void aside(Reply reply) {
    sawError |= reply.hasError();
    write(reply.text());
    flush();
  }

  /** The reply to a check. */
  synchronized void reply(Reply reply, String lane) {
    sawError |= reply.hasError();
    if (reply.status() != null || !reply.hasEnded()) {
      count(reply.status(), lane);
    }
    write(reply.text());
  }

  private void count(@Nullable Status answer, String lane) {
    if (!sealed) {
      answered++;
      statistics.won(answer == null || answer == Status.UNKNOWN ? Statistics.NOBODY : lane);
    }
  }

  synchronized boolean isEmpty() {
    return empty;
  }

  synchronized boolean sawError() {
    return sawError;
  }

  /** Stops taking the solvers' output, and gives the number of checks answered. */
  synchronized int seal() {
    sealed = true;
    return answered;
  }

  /** Our own last words, in place of an answer. */
  synchronized void conclude(String text) {
    sealed = false;
    statistics.won(Statistics.NOBODY);
    write(text);
    flush();
    sealed = true;
  }

  synchronized void flush() {
    try {
      output.flush();
    } catch (IOException e) {
      progress.finish(BROKEN_PIPE);
    }
  }

  private void write(String text) {
    try {
      if (!sealed) {
        empty &= text.isEmpty();
        output.write(text.getBytes(ISO_8859_1));
      }
    } catch (IOException e) {
      progress.finish(BROKEN_PIPE);
    }
  }
}
