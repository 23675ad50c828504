package symbreak.format.smtlib.parsing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.format.smtlib.Scripts;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.Limits;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;

class LimitsTest {
  private static final int DEEP = 100_000;

  @ParameterizedTest
  @CsvSource({
    "'(not ', ')'",
    "'(let ((p (and p p))) ', ')'",
    "'(let ((p ', ')) (not p))'",
    "'(forall ((p Bool)) ', ')'"
  })
  void deepNestingIsReadExpandedAndPrinted(String open, String close) {
    String script =
        "(declare-const q Bool) (define-fun deep ((p Bool)) Bool %sp%s) (assert (deep q))"
            .formatted(open.repeat(DEEP), close.repeat(DEEP));
    Query query = Scripts.query(script);
    assertTrue(query.terms().size() > 2 * DEEP);
    Query again = Scripts.query(script + "(assert " + Scripts.printed(query).get(0) + ")");
    assertEquals(again.assertions().getInt(0), again.assertions().getInt(1));
  }

  @Test
  void aNumeralOfAMillionDigitsIsKept() {
    String formula = "(< 0 " + "9".repeat(1_000_000) + ")";
    assertEquals(List.of(formula), Scripts.printed(Scripts.query("(assert " + formula + ")")));
  }

  @Test
  void nestingPastTheLimitIsRefusedByName() {
    assertRefused("nesting limit", Scripts.split("(assert " + "(not ".repeat(Limits.NESTING)));
  }

  @Test
  void definitionsThatBlowUpAreRefusedByName() {
    StringBuilder script = new StringBuilder("(define-fun f0 ((x Int)) Int (+ x x x x x x x x 1))");
    for (int i = 1; i < 60; i++) {
      script.append("(define-fun f%s ((x Int)) Int (f%s (f%2$s x)))".formatted(i, i - 1));
    }
    assertRefused("expansion limit", Scripts.split(script.toString()));
  }

  @Test
  void sortsThatBlowUpAreRefusedByName() {
    StringBuilder script = new StringBuilder("(define-sort S0 () Int)");
    for (int i = 1; i < 60; i++) {
      script.append("(define-sort S%s () (Array S%s S%2$s))".formatted(i, i - 1));
    }
    assertRefused("sort length limit", Scripts.split(script.toString()));
  }

  @Test
  void aScriptPastTheSizeLimitIsRefusedByName() {
    Command megabyte = Command.of("(echo \"" + "x".repeat(1 << 20) + "\")");
    assertRefused("size limit", Collections.nCopies(Limits.SCRIPT_MEGABYTES, megabyte));
  }

  @Test
  void anInterruptCancelsReading() {
    List<Command> commands = Scripts.split("(assert true)");
    Thread.currentThread().interrupt();
    try {
      assertRefused("cancelled", commands);
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  private static void assertRefused(String reason, List<Command> commands) {
    String message = assertThrows(Declined.class, () -> QueryReader.read(commands)).getMessage();
    assertTrue(message.contains(reason), message);
  }
}
