package symbreak.portfolio;

import java.io.File;
import symbreak.backend.Backend;
import symbreak.breaking.BreakingOptions;

/** How a {@link Session} solves. A new object holds the defaults. Times are in milliseconds. */
public final class Settings {
  Backend backend = Backend.EMBEDDED;
  BreakingOptions breaking = BreakingOptions.DEFAULT;
  Schedule schedule = Schedule.RACE;
  int jobs = 2;
  long timeout;
  long switchAfter;
  boolean plainFirst;
  int megabytes;
  boolean checkModels;
  boolean crossCheck;
  boolean standIn;
  String inputName = "<stdin>";

  public Settings backend(Backend value) {
    backend = value;
    return this;
  }

  public Settings breaking(BreakingOptions value) {
    breaking = value;
    return this;
  }

  public Settings schedule(Schedule value) {
    schedule = value;
    return this;
  }

  /** The most solvers that run at one time. */
  public Settings jobs(int value) {
    jobs = value;
    return this;
  }

  /** The limit of the whole run, analysis included; 0 for none. */
  public Settings timeoutMillis(long value) {
    timeout = value;
    return this;
  }

  /** The length of the hybrid schedule's first phase; 0 for the default. */
  public Settings switchAfterMillis(long value) {
    switchAfter = value;
    return this;
  }

  /** Whether the hybrid schedule starts with the untouched formula. */
  public Settings plainFirst(boolean value) {
    plainFirst = value;
    return this;
  }

  /** The memory limit of each lane; 0 for none. */
  public Settings megabytes(int value) {
    megabytes = value;
    return this;
  }

  /** Whether each sat answer's model is verified before the answer is given. */
  public Settings checkModels(boolean value) {
    checkModels = value;
    return this;
  }

  /** Whether the plain lane must confirm the answers of other lanes. */
  public Settings crossCheck(boolean value) {
    crossCheck = value;
    return this;
  }

  /**
   * Whether we pose as the backend. A stand-in imitates its time-outs, adds no messages, and does
   * not keep a client waiting long after the backend has said unknown.
   */
  public Settings standIn(boolean value) {
    standIn = value;
    return this;
  }

  /** The file that the script comes from, as the backend's messages should name it. */
  public Settings inputName(String value) {
    inputName = value;
    return this;
  }

  public Schedule schedule() {
    return schedule;
  }

  public int jobs() {
    return jobs;
  }

  public BreakingOptions breaking() {
    return breaking;
  }

  /** Whether each check waits for its contest, instead of going to the plain lane as it comes. */
  boolean holdsChecks() {
    return schedule == Schedule.HYBRID || schedule == Schedule.BROKEN || checkModels || crossCheck;
  }

  /** Whether the backend could open the input by its name, and would find the same bytes. */
  boolean readsPlainFile() {
    return standIn && new File(inputName).isFile();
  }

  boolean holdsContests() {
    return schedule != Schedule.PLAIN || checkModels;
  }
}
