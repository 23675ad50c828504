package symbreak.cases;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import symbreak.engine.process.Arguments;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.model.Model;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Terms;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.strategy.Strategies;

/**
 * Makes real files easy and keeps them satisfiable, by pinning most constants of a model. Then each
 * lane is forced on them, and none may say unsat. See scripts/check-views.
 */
public final class PinnedModels {
  private static final int PINNED_PERCENT = 90;
  private static final long LANE_MILLIS = 3000;

  private final Map<String, Integer> tally = new TreeMap<>();

  private PinnedModels() {}

  /** Takes the seconds for finding a model, and the files. */
  public static void main(String[] arguments) throws Exception {
    PinnedModels run = new PinnedModels();
    for (String file : List.of(arguments).subList(1, arguments.length)) {
      run.check(file, 1000 * Long.parseLong(arguments[0]));
    }
    System.out.println(run.tally);
    System.exit(run.tally.containsKey("REFUTED") ? 1 : 0);
  }

  private void check(String file, long millis) throws Exception {
    Optional<String> pinned = pinned(file, millis);
    count(pinned.isPresent() ? "files-pinned" : "files-without-model");
    for (String lane :
        pinned.isPresent() ? Strategies.names(Strategies.forSmt()) : List.<String>of()) {
      Result result =
          Sessions.run(
              Sessions.on("embedded")
                  .schedule(Schedule.LANES_FIRST)
                  .portfolio(Sessions.only(lane))
                  .switchAfterMillis(LANE_MILLIS)
                  .timeoutMillis(LANE_MILLIS),
              pinned.get());
      if (result.answers().contains("unsat")) {
        count("REFUTED");
        System.out.println(file + ": refuted by " + result.winner());
      } else if (result.winner().equals(lane)) {
        count("sat-" + lane);
      }
    }
  }

  private static Optional<String> pinned(String file, long millis) throws Exception {
    Script script;
    try {
      script = Script.read(file);
    } catch (Declined unreadable) {
      return Optional.empty();
    }
    Terms terms = script.query().terms();
    Random random = new Random(0);
    String constants =
        Model.unknowns(terms, script.query().roots())
            .intStream()
            .filter(term -> terms.arity(term) == 0 && terms.sort(term).isOrdered())
            .filter(term -> random.nextInt(100) < PINNED_PERCENT)
            .mapToObj(term -> terms.symbol(term).name())
            .collect(Collectors.joining(" "));
    String before =
        script.commands().subList(0, script.check()).stream()
            .filter(
                command -> !command.isCheck() && !command.name().matches("get-.*|set-info|echo"))
            .map(Command::text)
            .collect(Collectors.joining("\n"));
    Result solved =
        Sessions.run(
            Sessions.on("embedded").timeoutMillis(millis),
            "(set-option :produce-models true)"
                + before
                + "(check-sat)(get-value (true "
                + constants
                + "))");
    if (!solved.stdout().startsWith("sat\n((")) {
      return Optional.empty();
    }
    String pins =
        Arguments.parts(solved.stdout().substring("sat\n".length())).stream()
            .filter(pair -> !pair.contains("root-obj"))
            .map(pair -> "(assert (= " + pair.substring(1) + ")\n")
            .collect(Collectors.joining());
    return Optional.of(before + pins + "(check-sat)");
  }

  private void count(String event) {
    tally.merge(event, 1, Integer::sum);
  }
}
