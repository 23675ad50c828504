package symbreak.portfolio.race;

import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Clock;

/** What a {@link Race} knows of the solver that has the user's own input. It never ends it. */
public abstract class PlainLane {
  /** How the plain lane stands with the query. */
  public enum State {
    OPEN,
    /** Its reply stands whatever others find, or nobody waits for an answer any more. */
    SETTLED,
    GAVE_UP,
    /** It cannot give the kind of answer that is asked for, so the others are in no hurry. */
    UNQUALIFIED,
    /** It has an answer that the others must confirm or correct. */
    UNCONFIRMED,
    CRASHED
  }

  private volatile State state = State.OPEN;
  private volatile @Nullable Runnable listener;

  /** Has it begin on the query, if it has not. */
  public abstract void start();

  public abstract void pause();

  public abstract void resume();

  public abstract long pid();

  /** Whether it is known to need the others for an answer, so that they do not yield to it. */
  public boolean needsOthers() {
    return false;
  }

  public final State state() {
    return state;
  }

  /** Waits until it is no longer open, or the time is up. */
  protected final synchronized void awaitEnd(long deadline) throws InterruptedException {
    while (state == State.OPEN && Clock.await(this, deadline)) {
      // Woken when its state changes.
    }
  }

  /** Its reply stands, as after a signal, or nobody waits for one any more. */
  public final void settle() {
    enter(State.SETTLED);
  }

  /** Has the listener called after each change of state. */
  final void watch(Runnable next) {
    listener = next;
  }

  /** Once it is settled it stays so. */
  protected final void enter(State next) {
    synchronized (this) {
      state = state == State.SETTLED ? state : next;
      notifyAll();
    }
    Runnable watcher = listener;
    if (watcher != null) {
      watcher.run();
    }
  }
}
