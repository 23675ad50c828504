package symbreak.sweep.running;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.testing.Programs;

class SolverOutputTest {
  @ParameterizedTest
  @CsvSource({
    "(set-option :incremental false), sat",
    "(set-option :other.solver 1), sat",
    "(assert undeclared), ''"
  })
  void anAnswerCountsUnlessTheFormulaMayHaveLostAPart(String command, String answers) {
    SolverOutput output = new SolverOutput(1);
    Programs.run(command + "(check-sat)", Programs.require("z3"), "-in")
        .stdout()
        .lines()
        .forEach(output::stdout);
    assertEquals(answers, String.join(" ", output.answers()));
  }
}
