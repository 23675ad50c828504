package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.Settings;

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
  @CsvSource({"cyclic, (- x y)", "mirrored, (+ x y)"})
  void symmetricModelIsAnAnswer(String guess, String zero) throws Exception {
    String script =
        PAIR + "(assert (> (abs x) 2))(assert (> (abs y) 2))(check-sat)(get-value (" + zero + "))";
    Result result = race(guess, script);
    assertEquals("sat\n((" + zero + " 0))\n", result.stdout());
    assertEquals(guess, result.winner());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cyclic", "mirrored"})
  void refutedGuessIsNoAnswer(String guess) throws Exception {
    Result result = race(guess, PAIR + "(assert (distinct (abs x) (abs y)))(check-sat)");
    assertEquals("sat\n", result.stdout());
    assertEquals("plain", result.winner());
    assertNotEquals("0", result.statistics().getOrDefault(guess + "-predicates", "0"));
  }

  @ParameterizedTest
  @EnumSource(names = {"HYBRID", "BROKEN"})
  void onlyARaceGuesses(Schedule schedule) throws Exception {
    Settings.Builder settings =
        Sessions.on("z3").schedule(schedule).portfolio(Sessions.only("cyclic", "mirrored"));
    Result result = Sessions.run(settings, PAIR + "(assert (distinct x y))(check-sat)");
    assertEquals("sat\n", result.stdout());
    assertFalse(result.statistics().containsKey("cyclic-predicates"));
  }

  private Result race(String guess, String script) throws Exception {
    return Sessions.run(
        Sessions.onScript(folder, PLAIN_GOES_LAST).portfolio(Sessions.only(guess)), script);
  }
}
