package symbreak.dynamic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.Settings;
import symbreak.session.cnf.CnfRuns;
import symbreak.session.cnf.CnfRuns.Ran;
import symbreak.testing.Pigeons;

/** The lanes that use symmetry during the search, each on its own host. */
class AdvisedLanesTest {
  private static final int HOLES = 6;

  @ParameterizedTest
  @ValueSource(strings = {"lazy", "explanations"})
  void itRefutesPigeonsInBothLanguages(String strategy) throws Exception {
    Result result = Sessions.run(alone(strategy), Pigeons.script(HOLES));
    assertEquals("unsat\n", result.stdout());
    assertEquals(strategy, result.winner());
    Ran ran = CnfRuns.run(alone(strategy), CnfRuns.parse(Pigeons.cnf(HOLES + 1, HOLES)));
    assertEquals("s UNSATISFIABLE\n", ran.stdout());
    assertEquals(strategy, ran.winner());
  }

  @ParameterizedTest
  @ValueSource(strings = {"lazy", "images", "explanations"})
  void theBackendShowsItsModel(String strategy) throws Exception {
    String script =
        """
        (declare-const t Int)(declare-const |y;)| Int)
        (assert (or (> t 5) (> |y;)| 5)))
        (assert (= (+ t |y;)|) (- 1)))
        (check-sat)(get-value ((+ t |y;)|)))
        """;
    Result result = Sessions.run(alone(strategy), script);
    assertEquals("sat\n(((+ t |y;)|) (- 1)))\n", result.stdout());
    assertEquals(strategy, result.winner());
  }

  /** SMTInterpol has no products, and the rest of this query is satisfiable. */
  @Test
  void aHostThatCannotReadTheQueryLeavesItToTheBackend() throws Exception {
    String script =
        """
        (declare-const x Int)(declare-const y Int)
        (assert (or (> x 5) (> y 5)))
        (assert (< (+ (* x x) (* y y)) 9))
        (check-sat)
        """;
    Result result = Sessions.run(alone("images"), script);
    assertEquals("unsat\n", result.stdout());
    assertEquals("plain", result.winner());
    assertTrue(result.statistics().containsKey("dropped-images"), result.toString());
  }

  @Test
  void aStringKeepsItsLength() throws Exception {
    String script =
        """
        (declare-const x Int)(declare-const y Int)
        (assert (or (> x 5) (> y 5)))
        (assert (< (str.len "\u00e9") 3))
        (check-sat)
        """;
    assertEquals("sat\n", Sessions.run(alone("lazy"), script).stdout());
  }

  /** No JVM starts in one megabyte. */
  @Test
  void aHostThatDiesIsReported() throws Exception {
    Ran ran = CnfRuns.run(alone("images").megabytes(1), CnfRuns.parse(Pigeons.cnf(4, 3)));
    assertEquals("Sat4j ends with code 1 and no answer", ran.statistics().get("declined"));
    assertEquals(ran.statistics().get("declined"), ran.statistics().get("dropped-images"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lazy", "explanations"})
  void laterRequestsSeeNothingOfTheAdvice(String strategy) throws Exception {
    String script =
        """
        (set-option :produce-unsat-cores true)
        (declare-const x Int)(declare-const y Int)(declare-const a Bool)
        (assert (! (or (> x 5) (> y 5)) :named large))
        (assert (! (=> a (and (< x 0) (< y 0))) :named small))
        (check-sat-assuming ((not a)))
        (push)(assert (> x y))(check-sat)(pop)
        (push)(assert (< x y))(check-sat)(pop)
        (check-sat-assuming (a))(get-unsat-core)
        (check-sat)
        """;
    Result result = Sessions.run(alone(strategy), script);
    assertEquals(
        List.of("a", "large", "sat", "sat", "sat", "sat", "small", "unsat"),
        Stream.of(result.stdout().split("[()\\s]+")).sorted().toList());
    assertEquals(strategy, result.winner());
  }

  @Test
  void noHostOutlivesTheLimit() throws Exception {
    Ran ran = CnfRuns.run(alone("images").timeoutMillis(1500), CnfRuns.parse(Pigeons.cnf(21, 20)));
    assertEquals("s UNKNOWN\n", ran.stdout());
    assertEquals(
        List.of(),
        ProcessHandle.current()
            .descendants()
            .filter(child -> child.info().commandLine().orElse("").contains("HostWorker"))
            .toList());
  }

  private static Settings.Builder alone(String strategy) throws IOException {
    return Sessions.on("z3").schedule(Schedule.BROKEN).portfolio(Sessions.only(strategy));
  }
}
