package symbreak.session;

import java.io.File;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.race.Rules;
import symbreak.portfolio.race.Schedule;

/**
 * How a {@link Session} solves.
 *
 * @param timeoutMillis the limit of the whole run, analysis included; 0 for none
 * @param megabytes the memory limit of each lane; 0 for none
 * @param printsModels whether each sat is followed by its model
 * @param checkModels whether each sat answer's model is verified before the answer is given
 * @param crossCheck whether the plain lane must confirm the answers of other lanes
 * @param standIn whether we pose as the backend. A stand-in imitates its time-outs, adds no
 *     messages, and does not keep a client waiting long after the backend has said unknown
 * @param inputName the file that the script comes from, as the backend's messages should name it
 * @param certificate where the certificate of the one check goes, if the user wants it
 */
public record Settings(
    Backend backend,
    Portfolio portfolio,
    Rules rules,
    long timeoutMillis,
    int megabytes,
    boolean printsModels,
    boolean checkModels,
    boolean crossCheck,
    boolean standIn,
    String inputName,
    @Nullable ProofFile certificate) {

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Whether each check waits for the referee, instead of going to the plain lane as it comes. */
  public boolean holdsChecks() {
    return rules.schedule().holdsPlainLane() || checkModels || crossCheck || certificate != null;
  }

  /** Whether the backend could open the input by its name, and would find the same bytes. */
  public boolean readsPlainFile() {
    return standIn && new File(inputName).isFile();
  }

  public boolean onlyRelays() {
    return rules.schedule() == Schedule.PLAIN
        && !printsModels
        && !checkModels
        && certificate == null;
  }

  /** Each method sets the component of its name, here or in {@link Rules}. */
  public static final class Builder {
    private Backend backend = Backend.EMBEDDED;
    private Portfolio portfolio = Portfolio.DEFAULT;
    private Schedule schedule = Schedule.RACE;
    private int jobs;
    private long switchAfterMillis;
    private boolean plainFirst;
    private long timeoutMillis;
    private int megabytes;
    private boolean printsModels;
    private boolean checkModels;
    private boolean crossCheck;
    private boolean standIn;
    private String inputName = "<stdin>";

    private @Nullable ProofFile certificate;

    private Builder() {}

    public Builder backend(Backend value) {
      backend = value;
      return this;
    }

    public Builder portfolio(Portfolio value) {
      portfolio = value;
      return this;
    }

    public Builder schedule(Schedule value) {
      schedule = value;
      return this;
    }

    /** With 0, the default number, which yields to other programs. */
    public Builder jobs(int value) {
      jobs = value;
      return this;
    }

    public Builder switchAfterMillis(long value) {
      switchAfterMillis = value;
      return this;
    }

    public Builder plainFirst(boolean value) {
      plainFirst = value;
      return this;
    }

    public Builder timeoutMillis(long value) {
      timeoutMillis = value;
      return this;
    }

    public Builder megabytes(int value) {
      megabytes = value;
      return this;
    }

    public Builder printsModels(boolean value) {
      printsModels = value;
      return this;
    }

    public Builder checkModels(boolean value) {
      checkModels = value;
      return this;
    }

    public Builder crossCheck(boolean value) {
      crossCheck = value;
      return this;
    }

    public Builder standIn(boolean value) {
      standIn = value;
      return this;
    }

    public Builder inputName(String value) {
      inputName = value;
      return this;
    }

    public Builder certificate(ProofFile value) {
      certificate = value;
      return this;
    }

    public Settings build() {
      // No core will ever be free beside an only one. A stand-in still spares its solver there.
      boolean hasOneCore = jobs == 0 && !standIn && Runtime.getRuntime().availableProcessors() == 1;
      int most = hasOneCore ? 1 : jobs == 0 ? Rules.DEFAULT_JOBS : jobs;
      Portfolio lanes = portfolio.with(most, certificate != null);
      // Cubes take every core, so the plain lane begins only if they fail.
      boolean cubes = schedule == Schedule.RACE && portfolio.hasOnlyCubes();
      boolean yields = !cubes && jobs == 0 && !crossCheck;
      Rules rules =
          cubes
              ? new Rules(Schedule.LANES_FIRST, most, yields, Clock.NEVER, /* plainFirst= */ false)
              : new Rules(
                  schedule,
                  portfolio.hasOnlyCubes() ? most : most - lanes.cubeJobs() + 1,
                  yields,
                  switchAfterMillis,
                  plainFirst);
      return new Settings(
          backend,
          lanes,
          rules,
          timeoutMillis,
          megabytes,
          printsModels,
          checkModels,
          crossCheck,
          standIn,
          inputName,
          certificate);
    }
  }
}
