package symbreak.batch.store;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What one run may use, counted over its whole process tree.
 *
 * @param cpuSeconds null to derive the limit from the wall limit and the number of lanes
 */
public record RunLimits(double wallSeconds, @Nullable Double cpuSeconds, long memoryMb) {
  private static final double START_UP_CPU_SECONDS = 5;

  /** The derived limit spares a core for analysis and the JIT, so it stops only runaway threads. */
  public double cpuSecondsFor(int lanes) {
    return cpuSeconds != null ? cpuSeconds : (lanes + 1) * wallSeconds + START_UP_CPU_SECONDS;
  }

  /** The number without exponent or trailing zeros. */
  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  public String describe() {
    String cpu = cpuSeconds == null ? "" : plain(cpuSeconds) + " s CPU, ";
    return plain(wallSeconds) + " s wall, " + cpu + memoryMb + " MB";
  }
}
