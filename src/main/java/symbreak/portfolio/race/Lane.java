package symbreak.portfolio.race;

/** What a {@link Race} knows of a lane beside the plain one. */
public interface Lane {
  /** Works until it has an answer that counts, and says whether it has. Called once. */
  boolean run() throws InterruptedException;

  /** Stops using the processor, and loses no work. Any thread may call this and the next two. */
  void pause();

  void resume();

  /** Makes {@link #run} return soon, and frees the lane's processes. */
  void kill();
}
