package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.Settings;
import symbreak.testing.Pigeons;

/** Lanes that fail. Each is a real z3 behind a script that spoils it in one way. */
@Tag("solvers")
class LaneFaultsTest {
  private static final String SATISFIABLE =
      "(declare-const x Int)(declare-const y Int)(assert (= (+ x y) 1))(assert (= (* x y) 0))\n(check-sat)\n";

  /** Holds back the plain lane's answer, so that the others get to misbehave first. */
  private static final String SLOW_PLAIN =
      """
      if [ $lane = 0 ]; then
        $z3 -in | while read -r line; do [ "$line" = sat ] && sleep 1; echo "$line"; done
        exit
      fi
      """;

  /** CP-SAT is left out, since it would answer whatever the backend does. */
  private static final Portfolio ON_THE_BACKEND =
      Sessions.only("theory", "boxes", "lemmas", "reseed");

  @TempDir Path folder;

  /** On a busy machine a process takes a moment to go after SIGKILL. */
  @AfterEach
  void noProcessIsLeft() {
    ProcessHandle.current()
        .descendants()
        .forEach(child -> child.onExit().completeOnTimeout(child, 10, TimeUnit.SECONDS).join());
    assertEquals(
        List.of(), ProcessHandle.current().descendants().filter(ProcessHandle::isAlive).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kill -s KILL $$",
        "exec sleep 1000",
        "exec yes 'unsat or worse'",
        "exec head -c 100000 /dev/urandom",
        "echo unsat; exit",
        "$z3 -in | sed -u 's/^sat$/garbage\\nunsat/'; exit",
        "sed -u 's/(assert (= (+/(assert false)(assert (oops (+/' | $z3 -in; exit"
      })
  void faultyLaneNeverGivesTheAnswer(String fault) throws Exception {
    Settings.Builder settings = Sessions.onScript(folder, SLOW_PLAIN + fault);
    Result result = Sessions.run(settings.portfolio(ON_THE_BACKEND), SATISFIABLE);
    assertEquals(new Result(0, "sat\n", "", result.statistics()), result);
    assertEquals("plain", result.winner());
    assertTrue(result.lanes() > 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kill -s KILL $$", "sleep 1000", "echo unknown", "echo garbage"})
  void theOthersGoOnWhenThePlainLaneFails(String fault) throws Exception {
    String body =
        """
        if [ $lane = 0 ]; then
          $z3 -in | while read -r line; do if [ "$line" = sat ]; then %s; else echo "$line"; fi; done
          exit
        fi
        """
            .formatted(fault.startsWith("kill") ? fault + "; exit" : fault);
    Result result =
        Sessions.run(
            Sessions.onScript(folder, body),
            SATISFIABLE + "(get-value ((+ x y)))(assert false)(check-sat)");
    assertEquals("sat\n(((+ x y) 1))\nunsat\n", result.stdout());
    assertEquals(0, result.exitCode());
  }

  @Test
  void whenEveryLaneDiesTheAnswerIsUnknown() throws Exception {
    String body =
        "$z3 -in | while read -r l; do [ \"$l\" = sat ] && kill -s KILL $$ && exit; echo \"$l\"; done; exit";
    Result result =
        Sessions.run(Sessions.onScript(folder, body).portfolio(ON_THE_BACKEND), SATISFIABLE);
    assertEquals("unknown\n", result.stdout());
    assertEquals(137, result.exitCode());
    assertTrue(result.stderr().contains("signal 9"), result.stderr());
  }

  @Test
  void aBackendThatDiesBeforeTheCheckIsReadGivesUnknown() throws Exception {
    String script = "(declare-const x Int)" + "(assert (> x 0))".repeat(20_000) + "(check-sat)";
    Result result = Sessions.run(Sessions.onScript(folder, "kill -s KILL $$"), script);
    String message = "symbreak: the backend was ended by signal 9\n";
    assertEquals(new Result(137, "unknown\n", message, result.statistics()), result);
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "z3", "cvc5"})
  void lanesPastTheMemoryLimitGiveNoAnswer(String backend) throws Exception {
    String script =
        "(set-logic QF_BV)(declare-const x (_ BitVec 4096))(declare-const y (_ BitVec 4096))"
            + "(assert (= (bvmul x y x) (bvadd (bvudiv x y) (_ bv77 4096))))(check-sat)";
    Result result = Sessions.run(Sessions.on(backend).megabytes(60), script);
    assertTrue(
        result.stdout().matches("(?s)unknown\n|\\(error .*(memory|alloc).*"), result.stdout());
    assertTrue(
        Double.parseDouble(result.statistics().get("total-seconds")) < 55,
        "the deadline, not the limit");
  }

  @Test
  void crossCheckCatchesALaneThatLies() throws Exception {
    String liar =
        SLOW_PLAIN.replace("sleep 1", "until [ -e lied ]; do sleep 0.1; done && sleep 0.5")
            + "$z3 -in | while read -r l; do [ \"$l\" = sat ] && l=unsat && touch lied; echo \"$l\"; done; exit";
    Settings.Builder settings = Sessions.onScript(folder, liar).portfolio(Sessions.only("theory"));
    Result result = Sessions.run(settings.crossCheck(true), SATISFIABLE);
    assertEquals(Session.UNSOUND, result.exitCode());
    assertEquals(List.of(), result.answers());
    assertTrue(result.stderr().contains("disagree"), result.stderr());
  }

  @Test
  void crossCheckPassesHonestLanes() throws Exception {
    Result result =
        Sessions.run(Sessions.on("z3").schedule(Schedule.BROKEN).crossCheck(true), SATISFIABLE);
    assertEquals(new Result(0, "sat\n", "", result.statistics()), result);
    assertNotEquals("plain", result.winner());
  }

  @Test
  void modelCheckCatchesAWrongModel() throws Exception {
    String body = "[ $lane = 0 ] && { $z3 -in | sed -u 's/^    1)/    5)/'; exit; }";
    Settings.Builder settings =
        Sessions.onScript(folder, body).schedule(Schedule.PLAIN).checkModels(true);
    Result result = Sessions.run(settings, SATISFIABLE);
    assertEquals(Session.UNSOUND, result.exitCode());
    assertEquals(List.of(), result.answers());
  }

  @Test
  void hybridSwitchesToThePlainLaneWhenItsTimeIsUp() throws Exception {
    Settings.Builder settings = Sessions.onScript(folder, "[ $lane = 0 ] || exec sleep 1000");
    Result result =
        Sessions.run(settings.schedule(Schedule.HYBRID).switchAfterMillis(700), SATISFIABLE);
    assertEquals("sat\n", result.stdout());
    assertEquals("plain", result.winner());
  }

  @Test
  void hybridCanStartWithThePlainLane() throws Exception {
    Settings.Builder settings = Sessions.on("z3").schedule(Schedule.HYBRID).plainFirst(true);
    assertEquals(1, Sessions.run(settings.switchAfterMillis(60_000), SATISFIABLE).lanes());
    assertEquals(
        "unsat\n", Sessions.run(settings.switchAfterMillis(300), Pigeons.script()).stdout());
  }

  @Test
  void withOneJobThePlainLaneIsStoppedWhileAnotherRuns() throws Exception {
    String watch =
        """
        if [ $lane != 0 ]; then
          read -r first
          until grep -q 'T (stopped)' "/proc/$(cat lane0/pid)/status"; do sleep 0.05; done
          { printf '%s\\n' "$first"; cat; } | $z3 -in
          exit
        fi
        """;
    Result result = Sessions.run(Sessions.onScript(folder, watch).jobs(1), Pigeons.script());
    assertEquals("unsat\n", result.stdout());
  }

  @Test
  void lanesTakeTurnsAndEachReseedHasANewSeed() throws Exception {
    String onlyTheSecondSeedWorks =
        """
        [ $lane = 0 ] && { $z3 -in | while read -r l; do [ "$l" = sat ] && sleep 1000; echo "$l"; done; exit; }
        read -r first
        case $first in *'random-seed 2)'*) ;; *) exec sleep 1000 ;; esac
        { printf '%s\\n' "$first"; cat; } | $z3 -in
        exit
        """;
    Settings.Builder settings = Sessions.onScript(folder, onlyTheSecondSeedWorks);
    Result result = Sessions.run(settings.portfolio(Sessions.only("reseed")), SATISFIABLE);
    assertEquals("sat\n", result.stdout());
    assertEquals("reseed", result.winner());
    assertEquals(3, result.lanes());
  }
}
