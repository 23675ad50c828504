package symbreak.symmetry.breaking;

import java.util.List;

/**
 * What analysis is asked for.
 *
 * @param cap the number of key positions compared per generator
 * @param paper use only the method of Dingliwal, Agarwal, Mittal and Singla: no signs or values,
 *     and positions that units decide use up the cap
 * @param budget work units for the automorphism search
 */
public record BreakingOptions(
    List<Breaker> breakers, SkeletonOrder order, int cap, boolean paper, long budget) {
  public static final BreakingOptions DEFAULT =
      new BreakingOptions(
          List.of(Breaker.values()), SkeletonOrder.UNIT_FIRST, 50, false, 1_000_000_000L);

  public static final BreakingOptions PAPER =
      new BreakingOptions(
          List.of(Breaker.SKELETON), SkeletonOrder.UNIT_FIRST, 10, true, DEFAULT.budget);
}
