package symbreak.format.smtlib.printing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.format.smtlib.Scripts;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.testing.Programs;

class TermPrinterTest {
  private static final List<String> NAMES = List.of("p", "q", "?s1", "?sv0");

  @Test
  void everyKindOfTermIsReadBackAsItself() throws IOException {
    String tour = Scripts.tour();
    String script = tour.substring(0, tour.indexOf("(check-sat"));
    List<String> printed = Scripts.printed(Scripts.query(script));
    String both = script + "(assert " + String.join(")\n(assert ", printed) + ")";
    Query query = Scripts.query(both);
    for (int i = 0; i < printed.size(); i++) {
      assertEquals(
          query.assertions().getInt(i),
          query.assertions().getInt(printed.size() + i),
          printed.get(i));
    }
    Programs.Outcome cvc5 = Programs.run(both, Programs.require("cvc5"), "-i", "--parse-only");
    assertEquals(0, cvc5.exitCode(), cvc5.stdout());
  }

  /** Z3 is the judge, so a capture in the reader cannot hide behind the same one in the printer. */
  @Test
  void z3FindsWhatWeReadEquivalentToWhatWasWritten() {
    StringBuilder dialogue = new StringBuilder();
    int rounds = 200;
    for (int seed = 0; seed < rounds; seed++) {
      Random random = new Random(seed);
      StringBuilder script = new StringBuilder();
      NAMES.forEach(name -> script.append("(declare-const " + name + " Bool)"));
      for (int i = 0; i < 2; i++) {
        script.append(
            "(define-fun m%s ((p Bool) (?s1 Bool)) Bool %s)".formatted(i, formula(random, 3, i)));
      }
      String formula = formula(random, 4, 2);
      String printed = Scripts.printed(Scripts.query(script + "(assert " + formula + ")")).get(0);
      dialogue.append(
          "(push)%s(assert (xor %s %s))(check-sat-using (then qe smt))(pop)\n"
              .formatted(script, formula, printed));
    }
    assertEquals(
        "unsat\n".repeat(rounds),
        Programs.run(dialogue.toString(), Programs.require("z3"), "-in").stdout());
  }

  @ParameterizedTest
  @ValueSource(strings = {"z3 -in", "cvc4 --lang smt2 -i", "cvc5 -i"})
  void numbersStayInsideTheDeclaredLogic(String solver) {
    List<String> scripts = new ArrayList<>();
    for (String logic : List.of("QF_IDL", "QF_LIA", "QF_RDL", "QF_LRA", "QF_NRA", "QF_LIRA")) {
      Sort sort = logic.contains("R") ? Sort.REAL : Sort.INT;
      Terms terms = new Terms();
      int x = terms.apply(terms.declare("x", List.of(), sort));
      int y = terms.apply(terms.declare("y", List.of(), sort));
      int gap = terms.make(Op.SUBTRACT, sort, x, y);
      StringBuilder script =
          new StringBuilder(
              "(set-logic %s)(declare-const x %s)(declare-const y %2$s)"
                  .formatted(logic, sort.text()));
      for (int halves : sort.equals(Sort.REAL) ? List.of(-6, -1, 1, 2) : List.of(-6, 2)) {
        int bound = terms.number(Rational.of(BigInteger.valueOf(halves), BigInteger.TWO), sort);
        script.append(
            "(assert " + TermPrinter.print(terms, terms.bool(Op.AT_MOST, gap, bound)) + ")");
      }
      scripts.add(script + "(check-sat)\n");
    }
    List<String> command = new ArrayList<>(List.of(solver.split(" ")));
    command.set(0, Programs.require(command.get(0)));
    assertEquals(
        "sat\n".repeat(scripts.size()),
        Programs.run(String.join("(reset)", scripts), command.toArray(String[]::new)).stdout());
  }

  @Test
  void textGrowsWithTheDagAndNotWithTheTree() {
    String doubling = "(let ((x (* x x))) ".repeat(200) + "(< x 0)" + ")".repeat(200);
    String script =
        "(declare-const x Int) (assert (and %s (exists ((x Int)) %1$s)))".formatted(doubling);
    assertTrue(Scripts.printed(Scripts.query(script)).get(0).length() < 2 * script.length());
  }

  private static String formula(Random random, int depth, int macros) {
    String name = NAMES.get(random.nextInt(NAMES.size()));
    if (depth == 0) {
      return name;
    }
    String first = formula(random, depth - 1, macros);
    String second = formula(random, depth - 1, macros);
    return switch (random.nextInt(macros > 0 ? 7 : 5)) {
      case 0 -> "(=> %s %s)".formatted(first, second);
      case 1 -> "(xor %s %s)".formatted(first, second);
      case 2 -> "(let ((%s %s)) %s)".formatted(name, first, second);
      case 3 -> "(forall ((%s Bool)) (or %s %s))".formatted(name, first, second);
      case 4 -> "(exists ((%s Bool)) (and %s %s))".formatted(name, first, second);
      default -> "(m%s %s %s)".formatted(random.nextInt(macros), first, second);
    };
  }
}
