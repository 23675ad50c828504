package symbreak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.batch.generate.Pigeonhole;
import symbreak.batch.generate.Spellings;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;

class SymbreakTest {
  private static final Symbreak SYMBREAK = Symbreak.create().withTimeout(Duration.ofMinutes(2));
  private static final String PAIR =
      """
      (declare-const |é| Int) (declare-const y Int)
      (assert (and (= (+ |é| y) 7) (> |é| 2) (> y 2)))
      """;

  @Test
  void anotherSolverMayJoinAndMustExist() throws InterruptedException {
    Symbreak two = Symbreak.create().withAlso("smtinterpol");
    assertEquals(Answer.UNSAT, two.solve(Pigeons.script()).answer());
    assertThrows(SymbreakException.class, () -> two.withAlso("no-such-solver").solve(""));
  }

  @Test
  void aModelMayComeAsEquations(@TempDir Path folder) throws IOException, InterruptedException {
    Path yices = folder.resolve("yices-smt2");
    String model = "(echo \"(= x (- 3))\")(echo \"(= f @fun_1)\")(echo \"(= |p q| true)\")";
    String body = "#!/bin/sh\nsed -u 's/(get-model)/%s/' | %s -in\n";
    Files.writeString(yices, body.formatted(model, Programs.require("z3")));
    assertTrue(yices.toFile().setExecutable(true));
    Result result =
        SYMBREAK
            .withBackend(yices.toString())
            .solve(
                """
                (set-logic QF_UFLIA)
                (declare-const x Int) (declare-fun |p q| () Bool) (declare-fun f (Int) Int)
                (assert (and |p q| (= x (f 0) (- 3))))
                """);
    assertEquals(Map.of("x", "(- 3)", "p q", "true"), result.model());
    assertEquals(
        List.of("Int", "Bool"), result.entries().stream().map(Result.Entry::sort).toList());
  }

  @Test
  void detectsInTheScriptsOwnNames() {
    SymmetryGroup group = SYMBREAK.detect(PAIR);
    assertEquals(BigInteger.TWO, group.order());
    assertTrue(group.isComplete());
    assertEquals(1, group.generators().size());
    assertEquals(Set.of("|é|", "y"), Set.copyOf(group.orbits().get(0)));
  }

  @Test
  void breakingKeepsOneOfTwoMirrorModels() {
    String broken = SYMBREAK.breakSymmetries(PAIR);
    String both = "(check-sat-assuming ((= y 3))) (check-sat-assuming ((= y 4)))";
    String replies = Programs.run(broken + both, Programs.require("z3"), "-in").stdout();
    assertEquals(List.of("sat", "unsat"), replies.lines().sorted().toList());
  }

  @Test
  void aScriptThatAsksForACoreIsNotBroken() {
    String script = PAIR + "(check-sat)";
    assertNotEquals(script, SYMBREAK.breakSymmetries(script));
    assertEquals(
        script + "(get-unsat-core)", SYMBREAK.breakSymmetries(script + "(get-unsat-core)"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "smtinterpol", "cvc4", "cvc5"})
  void theModelHasAllAndOnlyTheDeclaredSymbols(String backend) throws InterruptedException {
    if (backend.startsWith("cvc")) {
      Programs.require(backend);
    }
    Result result =
        SYMBREAK
            .withBackend(backend)
            .solve(
                """
                (set-logic QF_UFLIA) (echo "unsat")
                (declare-const |a b| Int) (declare-const p Bool) (declare-fun f (Int) Int)
                (define-fun low () Int (- 3))
                (assert (and p (= |a b| low) (= (f low) 1) (= (f 0) 2)))
                """);
    assertEquals(Answer.SAT, result.answer());
    assertEquals(Set.of("a b", "p", "f"), result.model().keySet());
    assertEquals(Optional.of(BigInteger.valueOf(-3)), result.integerValue("a b"));
    assertEquals(Optional.of(true), result.booleanValue("p"));
    assertEquals(Optional.empty(), result.integerValue("f"));
  }

  @Test
  void solvesWhatTheBackendAloneCannot() throws IOException, InterruptedException {
    assertEquals(Answer.UNSAT, SYMBREAK.solve(pigeons()).answer());
  }

  @Test
  void whatAnalysisDeclinesIsStillAnswered() throws InterruptedException {
    String script =
        "(declare-const b (_ BitVec 8)) (assert (bvult b #x2b)) (maximize b) (check-sat)";
    assertEquals(Optional.of(BigInteger.valueOf(42)), SYMBREAK.solve(script).integerValue("b"));
    assertEquals(List.of("42"), SYMBREAK.solve(script).objectives());
    assertEquals(BigInteger.ONE, SYMBREAK.detect(script).order());
  }

  @Test
  void anOptimumThatZ3GetsWrongIsCorrected() throws InterruptedException {
    String script =
        "(declare-const n Int)(assert (<= n 20))(minimize (+ (^ (- n 7) 2) 5))(check-sat)";
    Result result = SYMBREAK.solve(script);
    assertEquals(List.of("5"), result.objectives());
    assertEquals(Optional.of(BigInteger.valueOf(7)), result.integerValue("n"));
  }

  @Test
  void aTimeoutIsUnknown() throws IOException, InterruptedException {
    assertEquals(
        Answer.UNKNOWN, SYMBREAK.withTimeout(Duration.ofNanos(1)).solve(pigeons()).answer());
  }

  @Test
  void onlyTheCheckGivesTheAnswer(@TempDir Path folder) throws IOException, InterruptedException {
    Path part = Files.writeString(folder.resolve("part"), "(push)(assert false)(check-sat)(pop)");
    String script = "(set-logic NO_SUCH_LOGIC)(include \"" + part + "\") ; the end";
    assertEquals(Answer.SAT, SYMBREAK.solve(script).answer());
  }

  @Test
  void aBackslashInANameStaysSingle() throws InterruptedException {
    Result result = SYMBREAK.solve("(declare-const |a\\b| Int)(assert (= |a\\b| 2))");
    assertEquals(Optional.of(BigInteger.TWO), result.integerValue("a\\b"));
  }

  @Test
  void failuresNameTheirCause() {
    assertFails("does not support", () -> SYMBREAK.solve(PAIR + "(asert false) (check-sat)"));
    assertFails("line 3", () -> SYMBREAK.solve(PAIR + "(assert (< y missing)) (check-sat)"));
    assertFails("single query", () -> SYMBREAK.solve("(check-sat) (check-sat)"));
    assertFails("3:1: syntax error", () -> SYMBREAK.solve(PAIR + "(assert"));
    assertFails("3:1: syntax error", () -> SYMBREAK.breakSymmetries(PAIR + "(assert"));
    assertFails("no-such-solver", () -> SYMBREAK.withBackend("no-such-solver").solve(PAIR));
  }

  private static void assertFails(String cause, Executable call) {
    String message = assertThrows(SymbreakException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static String pigeons() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pigeonhole.of(30, 29, 1, false, new Spellings(List.of())).writeSmtLib(out);
    return out.toString(StandardCharsets.UTF_8);
  }
}
