package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.Settings;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.breaking.BreakingOptions;

/** Scripts on which careless symmetry breaking answers wrongly. */
class TrapsTest {
  private static final Path TRAPS = Path.of("src/test/resources/traps");

  static List<Path> traps() throws IOException {
    try (Stream<Path> files = Files.list(TRAPS)) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("traps")
  void everyScheduleGivesTheExpectedAnswers(Path trap) throws Exception {
    Map<String, Settings.Builder> variants = new LinkedHashMap<>();
    for (Schedule schedule :
        List.of(Schedule.RACE, Schedule.HYBRID, Schedule.PLAIN, Schedule.BROKEN)) {
      variants.put(schedule.name(), Sessions.on("embedded").schedule(schedule));
    }
    Portfolio paper = new Portfolio(List.of("skeleton"), List.of(), true, BreakingOptions.PAPER);
    variants.put("paper", Sessions.on("z3").schedule(Schedule.HYBRID).portfolio(paper));
    // The plain lane wins a race on scripts this small, so each breaker also runs alone.
    List<String> strategies = new ArrayList<>(List.of("reseed"));
    Arrays.stream(Breaker.values()).map(Breaker::label).forEach(strategies::add);
    for (String strategy : strategies) {
      variants.put(
          strategy,
          Sessions.on("z3").schedule(Schedule.LANES_FIRST).portfolio(Sessions.only(strategy)));
    }
    String script = Files.readString(trap);
    String expected = script.lines().toList().get(1).replace("; expect: ", "");
    for (Map.Entry<String, Settings.Builder> variant : variants.entrySet()) {
      Result result = Sessions.run(variant.getValue(), script);
      assertEquals(expected, String.join(" ", result.answers()), variant.getKey());
      assertEquals(0, result.exitCode(), variant.getKey() + ": " + result.stdout());
    }
  }

  @Test
  void theCoreComesFromTheUntouchedFormula() throws Exception {
    Result result = broken("core.smt2");
    String core = result.stdout().lines().toList().get(1).replaceAll("[()]", "");
    assertEquals(Set.of("a", "b", "c", "d"), Set.of(core.split(" ")));
    assertEquals("theory", result.winner());
  }

  @Test
  void anObjectiveSpoilsTheSymmetry() throws Exception {
    assertEquals("sat\n((x 3)\n (y 0))\n", broken("objective.smt2").stdout());
  }

  @Test
  void theBrokenScheduleDoesUsePredicates() throws Exception {
    Map<String, String> statistics = broken("later-assert.smt2").statistics();
    assertTrue(
        statistics.keySet().stream().anyMatch(key -> key.matches("wins-(?!plain).*")),
        statistics.toString());
  }

  private static Result broken(String trap) throws Exception {
    Settings.Builder settings = Sessions.on("embedded").schedule(Schedule.BROKEN);
    return Sessions.run(settings, Files.readString(TRAPS.resolve(trap)));
  }
}
