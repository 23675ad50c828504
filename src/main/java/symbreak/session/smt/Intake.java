package symbreak.session.smt;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Threads;
import symbreak.engine.process.Trait;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.CommandSplitter;

/**
 * Reads the script and hands its commands to the {@link Feeder}. The solver's input is flushed only
 * before a read that may block, so a file travels in large blocks and a dialogue without delay.
 */
final class Intake extends FilterInputStream implements Runnable {
  private static final int POLL_MILLIS = 20;
  private static final int POLLS = 40;

  private final Feeder feeder;
  private final Progress progress;
  private final Dialect dialect;
  private final Thread thread;
  private final boolean printsModels;
  private volatile boolean hasAssertion;
  private volatile int checks;
  private volatile long commands;
  private volatile boolean stopped;
  private volatile boolean waiting;

  Intake(InputStream script, Feeder feeder, Context context) {
    super(script);
    dialect = context.dialect();
    printsModels = context.settings().printsModels();
    this.feeder = feeder;
    progress = context.progress();
    thread = Threads.start("intake", this);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      feeder.catchUp();
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
    waiting = true;
    int count = in.read(target, offset, length);
    waiting = false;
    return count;
  }

  @Override
  public void run() {
    try {
      try {
        readScript();
      } catch (IOException e) {
        // The commands before the fault still get their replies.
        progress.fail(e);
      }
      feeder.endInput();
    } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
      progress.fail(new IOException("cannot pass the script on: " + e));
      progress.finish(1);
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread writes.
  private void readScript() throws IOException, InterruptedException {
    CommandSplitter splitter = new CommandSplitter(this, dialect.has(Trait.ESCAPES_BARS));
    if (printsModels && !dialect.has(Trait.HAS_MODELS_FLAG) && !dialect.has(Trait.HAS_MODES)) {
      feeder.add(Command.of("(set-option :produce-models true)"));
    }
    for (Command command = splitter.next(); command != null; command = splitter.next()) {
      String name = command.name();
      commands++;
      hasAssertion |= name.equals("assert");
      checks += name.startsWith("check-sat") ? 1 : 0;
      if (!progress.isFinished()) {
        feeder.add(command);
        if (printsModels && command.isCheck()) {
          feeder.add(Feeder.MODEL_IF_SAT);
        }
      } else if (stopped) {
        return;
      }
      if (name.equals("exit") && Arguments.of(command).isEmpty()) {
        return;
      }
    }
  }

  boolean hasAssertion() {
    return hasAssertion;
  }

  /** Until this, it reads on after the run has finished, only to count checks. */
  void stop() {
    stopped = true;
  }

  /** The checks in the input that is already there. A long input is taken to have one more. */
  int countChecks(int answered) throws InterruptedException {
    for (int poll = 0; poll < POLLS; poll++) {
      long before = commands;
      thread.join(POLL_MILLIS);
      if (!thread.isAlive() || (waiting && commands == before)) {
        return checks;
      }
    }
    return Math.max(checks, answered + 1);
  }
}
