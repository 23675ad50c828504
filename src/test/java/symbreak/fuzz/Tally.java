package symbreak.fuzz;

import java.util.Map;
import java.util.TreeMap;

/** Counts what a run has covered: scripts, verdicts, each lane's wins, the oracle's checks. */
final class Tally {
  private final Map<String, Integer> counts = new TreeMap<>();

  void count(String key) {
    count(key, 1);
  }

  synchronized void count(String key, int amount) {
    counts.merge(key, amount, Integer::sum);
  }

  synchronized int get(String key) {
    return counts.getOrDefault(key, 0);
  }

  @Override
  public synchronized String toString() {
    return counts.toString().replaceAll("[{},]", "");
  }
}
