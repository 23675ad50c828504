package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Solvers;
import symbreak.engine.sat.SatReplies;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.Settings;
import symbreak.testing.Programs;

/** Solvers that the tests cannot install are played by z3 or cvc5 behind a filter. */
class DialectsTest {
  private static final String PAIR =
      """
      (set-option :produce-models true)(set-logic QF_LIA)(declare-const x Int)(declare-const y Int)
      (assert (<= 0 x 5))(assert (<= 0 y 5))(assert (= (+ x y) 7))
      """;

  @TempDir Path folder;

  @Test
  @Tag("solvers")
  void theRowOfZ3FollowsItsVersion() throws IOException {
    String z3 = Programs.require("z3");
    boolean old = Programs.run("", z3, "-version").stdout().startsWith("Z3 version 4.");
    try (Solvers solvers = new Solvers(Backend.named(z3), 0, "")) {
      assertEquals(old ? Dialect.Z3 : Dialect.CURRENT_Z3, solvers.exactDialect());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "This is cvc5 version 1.0.3, 1",
    "This is cvc5 version 1.3.0 [git], 2",
    "cvc5 1.4.2, 2"
  })
  void anErrorHasItsLineHoweverCvc5CountsAPipe(String banner, int secondLine) throws Exception {
    Settings.Builder cvc5 =
        fake(
            "cvc5",
            """
            [ "$1" != --version ] || exec echo '%s'
            echo '(error "Parse Error: <stdin>:%d.9: no")'
            """
                .formatted(banner, secondLine));
    assertEquals(
        "(error \"Parse Error: input.smt2:2.9: no\")\n",
        Sessions.run(cvc5.inputName("input.smt2"), "").stdout());
  }

  @Test
  void aQuickQueryAsksForNoVersion() throws Exception {
    String body = "echo \"$@\" >>calls; exec " + Programs.require("cvc5") + " \"$@\"";
    Settings.Builder cvc5 = fake("cvc5", body).schedule(Schedule.PLAIN);
    assertEquals("sat\n", Sessions.run(cvc5, PAIR + "(check-sat)").stdout());
    assertEquals("--incremental --lang=smt2\n", Files.readString(folder.resolve("calls")));
  }

  @ParameterizedTest
  @CsvSource({"--safe-mode=safe, ''", "'', (set-option :safe-mode stable)"})
  void cvc5IsReseededInItsSafeModes(String flag, String option) throws Exception {
    String body =
        "sed -u 's/:safe-mode stable/:seed 0/; s/:random-freq/)/' | %s --lang=smt2"
            .formatted(Programs.require("cvc5"));
    Result result = lanesFirst(fake("cvc5 " + flag, body), "reseed", option + PAIR + "(check-sat)");
    assertEquals("reseed", result.winner(), result.toString());
  }

  @Test
  void aBackendThatEndsWhileItCatchesUpIsQuoted() throws Exception {
    Settings.Builder cvc5 = fake("cvc5", cvc5Hearing("s/check-sat-assuming/frobnicate/"));
    Result result = lanesFirst(cvc5, "theory", PAIR + "(check-sat)(block-model :values)");
    assertEquals(1, result.exitCode());
    assertTrue(
        result.stderr().matches("(?s).*brought up to date: .*frobnicate.*"), result.stderr());
  }

  @Test
  void valuesThatAreNoModelDoNotUseUpTheOnlyCheck() throws Exception {
    Settings.Builder cvc5 =
        fake("cvc5 --no-incremental", cvc5Hearing("s/check-sat-assuming (/&false /"));
    String script =
        PAIR.replace("QF_", "") + "(check-sat)(declare-pool p Int ())(get-value ((+ x y)))";
    assertEquals("sat\n(((+ x y) 7))\n", lanesFirst(cvc5, "theory", script).stdout());
  }

  /** A real cvc5 whose input goes through sed. */
  private static String cvc5Hearing(String substitution) {
    return """
        mkfifo $$; exec 3<&0
        sed -u '%s' <&3 >$$ 2>&1 &
        exec %s "$@" <$$
        """
        .formatted(substitution, Programs.require("cvc5"));
  }

  @Test
  void bitwuzlaIsReseededByItsOwnOption() throws Exception {
    Settings.Builder bitwuzla = fake("bitwuzla", "tee -a heard | $z3 -in");
    assertEquals("reseed", lanesFirst(bitwuzla, "reseed", PAIR + "(check-sat)").winner());
    String heard = Files.readString(folder.resolve("heard"));
    assertTrue(heard.contains("(set-option :seed "), heard);
    assertFalse(heard.contains("random"), heard);
  }

  @Test
  void openSmtFindsAnOptimumWithoutAssumptions() throws Exception {
    Settings.Builder openSmt =
        fake("opensmt", "sed -u 's/(check-sat-assuming/(exit) (/' | $z3 -in");
    Result result = lanesFirst(openSmt, "bisect", PAIR + "(minimize x)(check-sat)(get-value (x))");
    assertEquals("sat\n((x 2))\n", result.stdout(), result.toString());
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "3, " + Session.UNSOUND})
  void aModelOfEquationsIsChecked(int x, int exitCode) throws Exception {
    String body = "sed -u 's/(get-model)/(echo \"(= x %d)\")(echo \"(= y 5)\")/' | $z3 -in";
    Settings.Builder yices = fake("yices-smt2", body.formatted(x)).checkModels(true);
    Result result = Sessions.run(yices.schedule(Schedule.PLAIN), PAIR + "(check-sat)");
    assertEquals(exitCode, result.exitCode(), result.toString());
  }

  @ParameterizedTest
  @CsvSource({"s/logic LIA/logic LIA oops/, 2", "s/nothing//, 1"})
  void yicesGivesUpIncrementalUseOnlyForALogicThatNeedsIt(String filter, String lanes)
      throws Exception {
    String body = "[ $# = 0 ] || { sed -u '%s' | $z3 -in; exit; }; exec $z3 -in".formatted(filter);
    String script =
        """
        (set-option :print-success true)(set-logic LIA)
        (assert (forall ((n Int)) (> n 0)))(check-sat)
        """;
    Result result = Sessions.run(fake("yices-smt2", body).schedule(Schedule.PLAIN), script);
    assertEquals("success\nsuccess\nsuccess\nunsat\n", result.stdout());
    assertEquals(lanes, result.statistics().get("lanes-started"));
  }

  @Test
  void aModelOfEquationsAnswersACnf() {
    assertEquals(
        "{1, 12}",
        SatReplies.trueVariables("(= |1| true)\n(= |2| false)\n(= |12| true)\n").toString());
  }

  private Settings.Builder fake(String commandLine, String body) throws IOException {
    Path script = folder.resolve(commandLine.split(" ", -1)[0]);
    Files.writeString(
        script, "#!/bin/sh\ncd '%s'\nz3=%s\n%s\n".formatted(folder, Programs.require("z3"), body));
    script.toFile().setExecutable(true);
    return Sessions.on(folder + "/" + commandLine);
  }

  private static Result lanesFirst(Settings.Builder settings, String strategy, String script)
      throws IOException, InterruptedException {
    return Sessions.run(
        settings.portfolio(Sessions.only(strategy)).schedule(Schedule.LANES_FIRST), script);
  }
}
