package symbreak.batch.running;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.testing.Programs;

class SolverOutputTest {
  @ParameterizedTest
  @CsvSource({
    "z3 -in, (set-option :incremental false), sat",
    "z3 -in, (set-option :other.solver 1), sat",
    "z3 -in, (set-option :produce-models 3), sat",
    "z3 -in, (set-info :status open), sat",
    "z3 -in, (declare-const p Bool)(assert p)(set-option :produce-proofs true), sat",
    "z3 -in, (get-model)(get-value (1))(get-unsat-core)(get-proof), sat",
    "z3 -in, (assert undeclared), ''",
    "z3 -in, (pop 1), ''",
    "cvc5, (set-info :smt-lib-version 2.7), sat",
    "cvc5, (set-option :produce-models 3), sat",
    "cvc5, (set-option :produce-models true)(get-model)(get-value (1)), sat",
    "cvc4 --lang=smt2, (set-option :produce-models true)(get-model)(get-value (1)), sat"
  })
  void anAnswerCountsUnlessTheFormulaMayHaveLostAPart(
      String solver, String commands, String answers) {
    String[] words = solver.split(" ", -1);
    words[0] = Programs.require(words[0]);
    String stdout = Programs.run(commands + "(check-sat)", words).stdout();
    SolverOutput output = new SolverOutput(1);
    stdout.lines().forEach(output::stdout);
    assertEquals(answers, String.join(" ", output.answers()), stdout);
  }

  /** These are the words of Yices 2.7, which the tests do not need installed. */
  @Test
  void yicesMayRefuseTheVersionOfTheStandard() {
    SolverOutput output = new SolverOutput(1);
    List.of("(error \"unsupported :smt-lib-version\")", "unsat").forEach(output::stdout);
    assertEquals(List.of("unsat"), output.answers());
  }
}
