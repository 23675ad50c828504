package symbreak.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.strategy.Strategies;
import symbreak.testing.Pigeons;

class TimetableTest {
  @Test
  void everyStrategyHasARowAndEveryRowAStrategy() {
    assertEquals(Strategies.forCnf().keySet(), entries(table -> table.matches("any|cnf")));
    assertEquals(Strategies.forSmt().keySet(), entries(table -> !table.equals("cnf")));
  }

  @ParameterizedTest
  @CsvSource({
    "no-numbers, (declare-const p Bool)(assert p), reseed",
    "linear, (assert (< x y)), reseed",
    "powers, (assert (< (* x x) y)), reseed@incremental",
    "few-products, (assert (< (* x y) y)), reseed@incremental",
    "real-products, (assert (< (* r y) y)), reseed@incremental",
    "like-parts, (assert (< 0 x 3))(assert (< 0 y 3))(minimize (+ x y)), reseed",
    "objectives, (assert (< 0 x))(minimize x), reseed"
  })
  void theStatisticsNameTheTableAndEachLanesTime(String table, String commands, String lane)
      throws Exception {
    Result result =
        Sessions.run(
            Sessions.on("z3").schedule(Schedule.LANES_FIRST).portfolio(Sessions.only("reseed")),
            "(declare-const x Int)(declare-const y Int)(declare-const r Real)"
                + commands
                + "(check-sat)");
    assertEquals(table, result.statistics().get("table"));
    assertEquals(
        table.matches("no-numbers|linear|objectives|like-parts") ? "0" : "1",
        result.statistics().get("products"));
    assertTrue(result.statistics().containsKey("worked-" + lane + "-seconds"), result.toString());
  }

  @ParameterizedTest
  @CsvSource({"12, false", "13, true"})
  void jobsThatNoLaneNeedsWorkOnCubes(int jobs, boolean cubes) throws Exception {
    Result result = Sessions.run(Sessions.on("z3").jobs(jobs), Pigeons.script());
    assertEquals("unsat\n", result.stdout());
    assertEquals(cubes, result.statistics().containsKey("worked-cubes-seconds"), result.toString());
  }

  private static Set<String> entries(Predicate<String> tables) {
    return Timetable.all().stream()
        .filter(row -> tables.test(row.table()))
        .map(Timetable.Row::entry)
        .collect(Collectors.toSet());
  }
}
