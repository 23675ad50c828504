package symbreak.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static symbreak.breaking.Strategy.CYCLIC;
import static symbreak.breaking.Strategy.MIRRORED;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import symbreak.breaking.Strategy;
import symbreak.portfolio.Sessions.Result;

/** Lanes that look only for symmetric models. */
class GuessLanesTest {
  /** The plain lane answers only after the lane with the guess has been ended. */
  private static final String PLAIN_GOES_LAST =
      """
      if [ $lane = 0 ]; then
        $z3 -in | while read -r line; do
          while [ "$line" = sat ] && { [ ! -s lane1/pid ] || kill -0 "$(cat lane1/pid)" 2>/dev/null; }; do
            sleep 0.05
          done
          echo "$line"
        done
        exit
      fi
      """;

  private static final String PAIR = "(declare-const x Int)(declare-const y Int)";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"CYCLIC, (- x y)", "MIRRORED, (+ x y)"})
  void symmetricModelIsAnAnswer(Strategy guess, String zero) throws Exception {
    String script =
        PAIR + "(assert (> (abs x) 2))(assert (> (abs y) 2))(check-sat)(get-value (" + zero + "))";
    Result result = race(guess, script);
    assertEquals("sat\n((" + zero + " 0))\n", result.stdout());
    assertEquals(guess.label(), result.winner());
  }

  @ParameterizedTest
  @EnumSource(names = {"CYCLIC", "MIRRORED"})
  void refutedGuessIsNoAnswer(Strategy guess) throws Exception {
    Result result = race(guess, PAIR + "(assert (distinct (abs x) (abs y)))(check-sat)");
    assertEquals("sat\n", result.stdout());
    assertEquals("plain", result.winner());
    assertNotEquals("0", result.statistics().getOrDefault(guess.label() + "-predicates", "0"));
  }

  @ParameterizedTest
  @EnumSource(names = {"HYBRID", "BROKEN"})
  void onlyARaceGuesses(Schedule schedule) throws Exception {
    Settings settings =
        Sessions.on("z3").schedule(schedule).breaking(Sessions.only(CYCLIC, MIRRORED));
    Result result = Sessions.run(settings, PAIR + "(assert (distinct x y))(check-sat)");
    assertEquals("sat\n", result.stdout());
    assertFalse(result.statistics().containsKey("cyclic-predicates"));
  }

  private Result race(Strategy guess, String script) throws Exception {
    return Sessions.run(
        Sessions.onScript(folder, PLAIN_GOES_LAST).breaking(Sessions.only(guess)), script);
  }
}
