package symbreak.symmetry.detect;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** Phase times and sizes. Another thread may read them while analysis runs. */
public final class AnalysisStatistics {
  /** Immutable values, printed on demand: a group order may have half a million digits. */
  private final Map<String, Object> entries = new LinkedHashMap<>();

  private final Map<String, Long> nanos = new LinkedHashMap<>();

  public <T> T timed(String phase, Supplier<T> work) {
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      addTime(phase, System.nanoTime() - start);
    }
  }

  public synchronized void put(String key, Object value) {
    entries.put(key, value);
  }

  public synchronized void putIfAbsent(String key, Object value) {
    entries.putIfAbsent(key, value);
  }

  public synchronized Map<String, String> snapshot() {
    Map<String, String> snapshot = new LinkedHashMap<>();
    entries.replaceAll((key, value) -> value.toString());
    entries.forEach((key, value) -> snapshot.put(key, value.toString()));
    nanos.forEach(
        (phase, time) ->
            snapshot.put(phase + "-seconds", String.format(Locale.ROOT, "%.3f", time / 1e9)));
    return snapshot;
  }

  private synchronized void addTime(String phase, long time) {
    nanos.merge(phase, time, Long::sum);
  }
}
