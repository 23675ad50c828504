package symbreak.cli.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import symbreak.engine.process.Backend;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Settings;

/** A command line of {@link SolveOption}s, {@link BreakingFlags} and files. */
public final class SolveFlags {
  private static final int MOST_JOBS = 1024;

  private enum Switch {
    ON,
    OFF
  }

  private enum First {
    BROKEN,
    PLAIN
  }

  private final Map<SolveOption, String> given = new HashMap<>();
  private final BreakingFlags breaking = new BreakingFlags();
  private final List<String> also = new ArrayList<>();
  private final List<String> files = new ArrayList<>();

  public SolveFlags(List<String> arguments) {
    boolean optionsEnded = false;
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String word = words.next();
      if (optionsEnded || word.equals("-") || !word.startsWith("-")) {
        files.add(word);
      } else if (word.equals("--")) {
        optionsEnded = true;
      } else {
        readOption(word, words);
      }
    }
  }

  private void readOption(String word, Iterator<String> rest) {
    int equals = word.indexOf('=');
    String name = equals < 0 ? word : word.substring(0, equals);
    SolveOption option = SolveOption.named(name);
    if (option == null && !BreakingFlags.has(name)) {
      throw new UsageException("unknown option " + name + " (see symbreak --help)");
    }
    boolean takesValue = option == null || option.takesValue();
    if (takesValue ? equals < 0 && !rest.hasNext() : equals >= 0) {
      throw new UsageException(name + (takesValue ? " needs a value" : " takes no value"));
    }
    String value = equals >= 0 ? word.substring(equals + 1) : takesValue ? rest.next() : "";
    if (option == null) {
      breaking.set(name, value);
    } else if (option == SolveOption.ALSO) {
      also.add(value);
    } else {
      given.put(option, value);
    }
  }

  public List<String> files() {
    return files;
  }

  public boolean has(SolveOption option) {
    return given.containsKey(option);
  }

  /** The flags of those of these options that were given. */
  List<String> given(SolveOption... options) {
    List<String> flags = new ArrayList<>();
    for (SolveOption option : options) {
      if (option == SolveOption.ALSO ? !also.isEmpty() : has(option)) {
        flags.add(option.flag());
      }
    }
    return flags;
  }

  BreakingFlags breaking() {
    return breaking;
  }

  public String value(SolveOption option, String otherwise) {
    return given.getOrDefault(option, otherwise);
  }

  /** Throws if the option is given. */
  public void refuse(SolveOption option, String reason) {
    if (has(option)) {
      throw new UsageException(option.flag() + " " + reason);
    }
  }

  /** The number of the check to certify; 0 if none is named. */
  public int query() {
    return Values.queryNumber(has(SolveOption.QUERY) ? value(SolveOption.QUERY, "") : null);
  }

  /** Everything but the backend and the input. */
  public Settings.Builder settings() throws IOException {

    boolean hybrid =
        breaking.options().paper() || has(SolveOption.SWITCH_AFTER) || has(SolveOption.FIRST);
    String schedule = value(SolveOption.SCHEDULE, hybrid ? "hybrid" : "race");
    long timeout = has(SolveOption.TIMEOUT) ? millis(SolveOption.TIMEOUT) : 0;
    String first = value(SolveOption.FIRST, "broken");

    Schedule[] schedules = {Schedule.RACE, Schedule.HYBRID, Schedule.PLAIN, Schedule.BROKEN};
    return Settings.builder()
        .portfolio(portfolio())
        .schedule(Values.choice(SolveOption.SCHEDULE.flag(), schedule, schedules))
        .jobs(has(SolveOption.JOBS) ? jobs() : 0)
        .timeoutMillis(timeout)
        .switchAfterMillis(has(SolveOption.SWITCH_AFTER) ? switchAfter(timeout) : 0)
        .plainFirst(Values.choice(SolveOption.FIRST.flag(), first, First.values()) == First.PLAIN)
        .megabytes(has(SolveOption.MEMORY) ? megabytes() : 0)
        .printsModels(has(SolveOption.MODEL))
        .checkModels(has(SolveOption.CHECK_MODELS))
        .crossCheck(has(SolveOption.CROSS_CHECK));
  }

  private Portfolio portfolio() throws IOException {
    List<Backend> others = new ArrayList<>();
    for (String solver : also) {
      try {
        others.add(Backend.named(solver));
      } catch (IOException e) {
        throw new IOException(SolveOption.ALSO.flag() + ": " + e.getMessage(), e);
      }
    }
    String symmetry = value(SolveOption.SYMMETRY, "on");
    boolean on = Values.choice(SolveOption.SYMMETRY.flag(), symmetry, Switch.values()) == Switch.ON;
    return new Portfolio(breaking.strategies(), others, on, breaking.options());
  }

  private int jobs() {
    return (int) Values.whole(SolveOption.JOBS.flag(), value(SolveOption.JOBS, ""), 1, MOST_JOBS);
  }

  private long millis(SolveOption option) {
    return (long) Math.ceil(1000 * Values.positive(option.flag(), value(option, "")));
  }

  private long switchAfter(long timeout) {
    String flag = SolveOption.SWITCH_AFTER.flag();
    String text = value(SolveOption.SWITCH_AFTER, "");
    if (!text.endsWith("%")) {
      return millis(SolveOption.SWITCH_AFTER);
    }
    double percent = Values.positive(flag, text.substring(0, text.length() - 1));
    if (timeout == 0 || percent > 100) {
      throw new UsageException(flag + " takes a share only of --timeout, and at most 100%");
    }
    return (long) Math.ceil(timeout * percent / 100);
  }

  private int megabytes() {
    String text = value(SolveOption.MEMORY, "").toUpperCase(Locale.ROOT);
    int unit = 1;
    for (String suffix : List.of("MB", "M", "GB", "G")) {
      if (text.endsWith(suffix)) {
        unit = suffix.startsWith("G") ? 1024 : 1;
        text = text.substring(0, text.length() - suffix.length());
        break;
      }
    }
    return unit * (int) Values.whole(SolveOption.MEMORY.flag(), text, 1, Integer.MAX_VALUE / unit);
  }
}
