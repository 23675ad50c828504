package symbreak.format.smtlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.logic.term.Declined;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.testing.Programs;

class ScriptTest {
  @ParameterizedTest
  @CsvSource({
    "(assert true)/; ask/(check-sat)(get-model), (assert true)/; ask/(assert true)/(check-sat)(get-model)",
    "(assert true)(check-sat), (assert true)/(assert true)/(check-sat)",
    "(assert true)/(exit)/(check-sat), (assert true)/(assert true)/(exit)/(check-sat)",
    "(assert true) ; end, (assert true) ; end/(assert true)/"
  })
  void formulasGoJustBeforeTheCheck(String text, String expected) throws IOException {
    Script script = Script.of(text.replace('/', '\n'));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    script.write(out, script.query().assertions());
    assertEquals(expected, out.toString(ISO_8859_1).replace('\n', '/'));
  }

  @ParameterizedTest
  @CsvSource({
    "(check-sat)/ (check-sat), <text>:2:2: a second check-sat",
    "(check-sat)), <text>:1:12: syntax error",
    "(assert/  (not é)), <text>:2:8: syntax error: unexpected byte 0xc3",
    "(assert |é|), <text>:1:9: unknown symbol '|é|'"
  })
  void errorsNameTheFileLineAndColumn(String text, String start) {
    String message =
        assertThrows(Declined.class, () -> Script.of(text.replace('/', '\n'))).getMessage();
    assertTrue(message.startsWith(start), message);
  }

  /** Any predicate that outlived its check would make one of the next two unsat. */
  @ParameterizedTest
  @CsvSource({"z3, -in", "cvc5, --incremental"})
  void breakingOneQueryLeavesAllRepliesAlone(String solver, String flag) throws IOException {
    String text =
        """
        (set-option :produce-models true) (set-logic QF_LIA)
        (declare-const x Int) (declare-const y Int)
        (assert (and (> x 0) (> y 0) (= (+ x y) 3)))
        (check-sat) (echo "sum") (get-value ((+ x y)))
        (define-fun low () Int 1)
        (push 1) (assert (= x low)) (check-sat) (pop 1)
        (push 1) (assert (= y low)) (check-sat) (pop 1)
        (push 1) (assert (< (+ x y) 9)) (check-sat) (pop 1)
        (check-sat-assuming ((= x low))) (check-sat-assuming ((= y low)))
        (check-sat) (get-value ((+ x y)))
        """;
    String program = Programs.require(solver);
    String replies = Programs.run(text, program, flag).stdout();
    assertEquals(7, replies.lines().filter("sat"::equals).count(), replies);
    for (int number : new int[] {1, 4, 7}) {
      String broken = broken(text, number);
      assertNotEquals(text, broken);
      assertEquals(number == 7, broken.split("push", -1).length == text.split("push", -1).length);
      assertEquals(replies, Programs.run(broken, program, flag).stdout(), broken);
    }
  }

  @Test
  void aDeclarationThatThePopWouldUndoIsNamed() {
    String text =
        """
        (declare-const p Bool) (declare-const q Bool) (assert (or p q)) (check-sat)
        (define-const r Bool p) (get-value (r)) (check-sat)""";
    String message = assertThrows(Declined.class, () -> broken(text, 1)).getMessage();
    assertTrue(message.startsWith("2:1: ") && message.endsWith("define-const"), message);
  }

  @Test
  void onlyItsOwnCoreConcernsAQuery() throws IOException {
    String text = "(check-sat) (check-sat) (get-unsat-core) (check-sat)";
    assertTrue(read(text, 1).refutationRequest().isEmpty());
    assertTrue(read(text, 2).refutationRequest().isPresent());
    assertTrue(read(text, 3).refutationRequest().isEmpty());
  }

  private static Script read(String text, int number) throws IOException {
    return Script.read(
        new ByteArrayInputStream(text.getBytes(ISO_8859_1)),
        "",
        all -> Checks.numbered(all, number));
  }

  private static String broken(String text, int number) throws IOException {
    Script script = read(text, number);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Analysis analysis = new Analysis(script.query(), BreakingOptions.DEFAULT);
    script.write(out, analysis.best().orElseThrow().formulas());
    return out.toString(ISO_8859_1);
  }
}
