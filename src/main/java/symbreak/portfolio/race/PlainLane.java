package symbreak.portfolio.race;

/** What a {@link Race} knows of the solver that has the user's own input. It never ends it. */
public interface PlainLane {
  /** How the plain lane stands with the query. */
  enum State {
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

  /** Has it begin on the query, if it has not. */
  void start();

  void pause();

  void resume();

  long pid();

  State state();

  /** Whether it is known to need the others for an answer, so that they do not yield to it. */
  default boolean needsOthers() {
    return false;
  }

  /** Has the listener called after each change of state. */
  void watch(Runnable listener);
}
