package symbreak.portfolio.race;

/**
 * How a {@link Race} uses time and cores.
 *
 * @param jobs the most lanes that run at one time
 * @param yields whether the other lanes get only a small share while no core is free
 * @param switchAfterMillis the length of the first phase, where the plain lane is held; 0 for the
 *     default
 * @param plainFirst whether the hybrid schedule starts with the plain lane
 */
public record Rules(
    Schedule schedule, int jobs, boolean yields, long switchAfterMillis, boolean plainFirst) {
  public static final int DEFAULT_JOBS = 2;

  boolean sharesOneCore() {
    return jobs == 1 || schedule != Schedule.RACE;
  }
}
