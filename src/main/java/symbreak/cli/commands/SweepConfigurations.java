package symbreak.cli.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import symbreak.batch.store.Configuration;
import symbreak.cli.options.SolveFlags;
import symbreak.cli.options.SolveOption;
import symbreak.cli.options.UsageException;
import symbreak.cli.options.Values;
import symbreak.engine.process.Words;
import symbreak.portfolio.race.Rules;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Settings;

/** The options of {@code sweep} that say what is compared. */
final class SweepConfigurations {
  private static final Map<String, String> BUILT_IN =
      Map.of(
          "plain", "--schedule plain",
          "default", "",
          "no-symmetry", "--symmetry off",
          "paper", "--preset paper",
          "reseed", "--strategies reseed");
  private static final Pattern DEFINITION = Pattern.compile("(\\w[\\w.+-]*)=(.*)", Pattern.DOTALL);

  @Option(
      names = "--compare",
      paramLabel = "NAME",
      split = ",",
      description =
          "plain, default, no-symmetry, paper, reseed, or your own (default: plain,default).")
  private List<String> compared = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "NAME=OPTIONS",
      description = "Add a configuration with these options of symbreak.")
  private List<String> optionSets = new ArrayList<>();

  @Option(
      names = "--solver",
      paramLabel = "NAME=COMMAND",
      description = "Add another solver. {file} and {timeout} are replaced; else the file is last.")
  private List<String> solvers = new ArrayList<>();

  @Option(
      names = "--lanes",
      paramLabel = "NAME=N",
      description = "The number of cores that a --solver uses (default: 1).")
  private Map<String, String> solverLanes = new LinkedHashMap<>();

  @Option(
      names = "--backend",
      paramLabel = "BACKEND",
      description = "The backend of every configuration that names none.")
  private @Nullable String backend;

  @Option(
      names = "--also",
      paramLabel = "SOLVER",
      description = "Race this solver too, in every configuration that races; repeatable.")
  private List<String> also = new ArrayList<>();

  @Option(
      names = "--cap",
      paramLabel = "K",
      split = ",",
      description = "Run each configuration that adds predicates once for each cap.")
  private List<String> caps = new ArrayList<>();

  @Option(
      names = "--switch-after",
      paramLabel = "TIME",
      split = ",",
      description = "Run each hybrid configuration once for each switch time.")
  private List<String> switchTimes = new ArrayList<>();

  List<Configuration> list() throws IOException {
    Map<String, Configuration> defined = definitions();
    Set<String> names =
        new LinkedHashSet<>(compared.isEmpty() ? List.of("plain", "default") : compared);
    names.addAll(defined.keySet());
    List<Configuration> chosen = new ArrayList<>();
    for (String name : names) {
      chosen.add(defined.containsKey(name) ? defined.get(name) : builtIn(name));
    }
    chosen = vary(withOtherSolvers(chosen), "cap", caps, SweepConfigurations::addsPredicates);
    return vary(
        chosen,
        "switch-after",
        switchTimes,
        settings -> settings.rules().schedule() == Schedule.HYBRID);
  }

  private Map<String, Configuration> definitions() throws IOException {
    Map<String, Configuration> defined = new LinkedHashMap<>();
    for (String text : optionSets) {
      Matcher parts = definition("--config", text, defined.keySet());
      defined.put(parts.group(1), ours(parts.group(1), withBackend(parts.group(2))));
    }
    for (String text : solvers) {
      Matcher parts = definition("--solver", text, defined.keySet());
      String name = parts.group(1);
      List<String> command = Words.split(parts.group(2));
      if (command.isEmpty()) {
        throw new UsageException("--solver " + name + " has no command");
      }
      long lanes = Values.whole("--lanes", solverLanes.getOrDefault(name, "1"), 1, Short.MAX_VALUE);
      defined.put(name, new Configuration(name, true, command, (int) lanes, ""));
    }
    for (String name : solverLanes.keySet()) {
      if (!defined.containsKey(name) || !defined.get(name).external()) {
        throw new UsageException("--lanes names '" + name + "', which is not a --solver");
      }
    }
    return defined;
  }

  private static Matcher definition(String option, String text, Set<String> taken) {
    Matcher parts = DEFINITION.matcher(text);
    if (!parts.matches()) {
      throw new UsageException(
          option + " takes NAME=..., with letters, digits and .+-_ in NAME, not '" + text + "'");
    }
    // Commands that defined a no-symmetry before it was built in keep their meaning.
    boolean reserved =
        BUILT_IN.containsKey(parts.group(1)) && !parts.group(1).equals("no-symmetry");
    if (taken.contains(parts.group(1)) || reserved) {
      throw new UsageException("there already is a configuration called " + parts.group(1));
    }
    return parts;
  }

  private Configuration builtIn(String name) throws IOException {
    String options = BUILT_IN.get(name);
    if (options == null) {
      throw new UsageException(
          "no configuration '"
              + name
              + "': use plain, default, no-symmetry, paper or reseed,"
              + " or define it with --config or --solver");
    }
    return ours(name, withBackend(options));
  }

  private List<String> withBackend(String options) throws IOException {
    List<String> words = Words.split(options);
    boolean named = new SolveFlags(words).has(SolveOption.BACKEND);
    return backend == null || named ? words : with(words, "--backend", backend);
  }

  private List<Configuration> withOtherSolvers(List<Configuration> all) {
    List<Configuration> joined = new ArrayList<>();
    for (Configuration base : all) {
      boolean races =
          !base.external() && settings(base.words()).rules().schedule() == Schedule.RACE;
      List<String> words = base.words();
      for (String solver : also) {
        words = with(words, "--also", solver);
      }
      joined.add(races ? ours(base.name(), words) : base);
    }
    if (!also.isEmpty() && joined.equals(all)) {
      throw new UsageException("--also affects none of the compared configurations");
    }
    return joined;
  }

  /** Replaces each configuration that the option affects by one copy for each value. */
  private static List<Configuration> vary(
      List<Configuration> all, String option, List<String> values, Predicate<Settings> affects) {
    if (values.isEmpty()) {
      return all;
    }
    List<Configuration> varied = new ArrayList<>();
    for (Configuration base : all) {
      if (base.external() || !affects.test(settings(base.words()))) {
        varied.add(base);
        continue;
      }
      for (String value : new LinkedHashSet<>(values)) {
        String name = base.name() + ":" + option + "=" + value;
        varied.add(ours(name, with(base.words(), "--" + option, value)));
      }
    }
    if (varied.equals(all)) {
      throw new UsageException("--" + option + " affects none of the compared configurations");
    }
    return varied;
  }

  private static Configuration ours(String name, List<String> words) {
    Rules rules = settings(words).rules();
    int lanes = rules.schedule() == Schedule.RACE ? rules.jobs() : 1;
    return new Configuration(name, false, words, lanes, "");
  }

  /** Reads the options as a run will, which always has a timeout for shares to refer to. */
  private static Settings settings(List<String> words) {
    SolveFlags flags =
        new SolveFlags(Stream.concat(Stream.of("--timeout=1"), words.stream()).toList());
    if (!flags.files().isEmpty()) {
      throw new UsageException("--config takes options only, not '" + flags.files().get(0) + "'");
    }
    try {
      return flags.settings().build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean addsPredicates(Settings settings) {
    return settings.rules().schedule() != Schedule.PLAIN
        && settings.portfolio().symmetry()
        && !settings.portfolio().breaking().breakers().isEmpty();
  }

  /** Of two values for an option the later one counts. */
  private static List<String> with(List<String> words, String option, String value) {
    return Stream.concat(words.stream(), Stream.of(option, value)).toList();
  }
}
