package symbreak.portfolio.race;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import symbreak.engine.process.Clock;
import symbreak.logic.term.Declined;

/** What {@code --stats} prints. Times and counts are totals; the rest describes the last check. */
public final class Statistics {
  public static final String PLAIN = "plain";
  public static final String NOBODY = "none";

  private final long start = Clock.now();
  private final Map<String, Object> facts = new LinkedHashMap<>();
  private final Map<String, Object> recent = new LinkedHashMap<>();
  private final Map<String, Integer> wins = new TreeMap<>();
  private final Map<String, Long> work = new LinkedHashMap<>();
  private String winner = NOBODY;
  private long analysisMillis;
  private int analysing;

  public synchronized void won(String lane) {
    winner = lane;
    if (!lane.equals(NOBODY)) {
      wins.put(lane, wins.getOrDefault(lane, 0) + 1);
    }
  }

  /** The value becomes text only if asked for; a group order can have a million digits. */
  public synchronized void put(String key, Object value) {
    facts.put(key, value);
    recent.put(key, value);
  }

  public synchronized void putIfAbsent(String key, Object value) {
    facts.putIfAbsent(key, value);
    recent.putIfAbsent(key, value);
  }

  /** The facts since the last call. */
  public synchronized Map<String, String> takeRecent() {
    Map<String, String> texts = new LinkedHashMap<>();
    recent.forEach((key, value) -> texts.put(key, value.toString()));
    recent.clear();
    return texts;
  }

  /** Says why other lanes are left out, unless the race is merely over. */
  public void decline(Declined reason) {
    if (!Thread.currentThread().isInterrupted()) {
      put("declined", String.valueOf(reason.getMessage()));
    }
  }

  /** Counts time in which a lane was not paused. */
  public synchronized void addWork(String lane, long millis) {
    work.put(lane, work.getOrDefault(lane, 0L) + millis);
  }

  public synchronized void analysisBegins() {
    analysisMillis -= Clock.now();
    analysing++;
  }

  public synchronized void analysisEnds() {
    analysisMillis += Clock.now();
    analysing--;
  }

  public synchronized Map<String, String> snapshot(int lanes) {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("winner", winner);
    for (Map.Entry<String, Integer> entry : wins.entrySet()) {
      all.put("wins-" + entry.getKey(), entry.getValue().toString());
    }
    all.put("lanes-started", Integer.toString(lanes));
    for (Map.Entry<String, Object> entry : facts.entrySet()) {
      all.put(entry.getKey(), entry.getValue().toString());
    }
    for (Map.Entry<String, Long> entry : work.entrySet()) {
      all.put("worked-" + entry.getKey() + "-seconds", seconds(entry.getValue()));
    }
    all.put("analysis-seconds", seconds(analysisMillis + analysing * Clock.now()));
    all.put("total-seconds", seconds(Clock.now() - start));
    return all;
  }

  public static String seconds(long millis) {
    return BigDecimal.valueOf(millis, 3).toPlainString();
  }
}
