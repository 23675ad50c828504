package symbreak.engine.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.testing.Programs;

@Tag("solvers")
class SeedsTest {
  /** A satisfiable formula with many models, so that another search finds another. */
  private static String randomClauses() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("(set-option :produce-models true)(set-logic QF_UF)");
    for (int variable = 0; variable < 120; variable++) {
      text.append("(declare-fun p%d () Bool)".formatted(variable));
    }
    for (int clause = 0; clause < 470; clause++) {
      text.append("\n(assert (or");
      for (int literal = 0; literal < 3; literal++) {
        text.append((random.nextBoolean() ? " p%d" : " (not p%d)").formatted(random.nextInt(120)));
      }
      text.append("))");
    }
    return text + "(check-sat)(get-model)\n";
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "z3", "cvc4", "cvc5"})
  void seedsAreAcceptedAndChangeTheRun(String name) throws Exception {
    if (name.matches("z3|cvc.")) {
      Programs.require(name);
    }
    Backend backend = Backend.named(name);
    Set<String> models = new HashSet<>();
    try (Solvers solvers = new Solvers(backend, 0, "")) {
      for (int seed = 1; seed <= 4 && models.size() < 2; seed++) {
        Reply reply =
            Conversation.ask(
                solvers.start(), backend.dialect().reseed(seed, List.of()) + randomClauses());
        assertTrue(reply.isGranted() && reply.status() == Status.SAT, reply.text());
        models.add(reply.text());
      }
    }
    assertEquals(2, models.size());
  }
}
