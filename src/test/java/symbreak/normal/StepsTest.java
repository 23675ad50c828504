package symbreak.normal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Value;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.testing.RandomArithmetic;

/** Each step towards the normal form keeps the models of the parsed terms. */
class StepsTest {
  private static final int SEEDS = Integer.getInteger("normal.seeds", 200);

  private record Step(String name, UnaryOperator<Formula> rewrite) {}

  private static final List<Step> STEPS =
      List.of(
          new Step("disequalities", Disequalities::read),
          new Step("propagation", UnitPropagation::apply),
          new Step("tightening", Tightening::apply),
          new Step("subsumption", f -> Subsumption.apply(f, new Allowance(Long.MAX_VALUE))),
          new Step("summands", PartialSums::boundSummands),
          new Step("partial sums", PartialSums::dropImplied),
          new Step("counting", Counting::read),
          new Step("evening out", Counting::evenOut),
          new Step("rounds", Simplifier::simplify),
          new Step("values", ValueClasses::introduce));

  @Test
  void everyStepKeepsTheModels() {
    Set<String> changed = new HashSet<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomArithmetic random = new RandomArithmetic(seed);
      List<Evaluator> assignments = random.assignments();
      Formula formula = Normaliser.normalise(random.query(), new BitSet());
      assertSameModels("normalising", formula, random, assignments);
      for (Step step : STEPS) {
        Formula next = step.rewrite.apply(formula);
        if (next != formula) {
          changed.add(step.name);
          assignments = withinBits(formula, next, random, assignments);
          assertSameModels(step.name, next, random, assignments);
        }
        formula = next;
      }
    }
    assertEquals(
        List.of(), STEPS.stream().map(Step::name).filter(n -> !changed.contains(n)).toList());
  }

  private static void assertSameModels(
      String step, Formula formula, RandomArithmetic random, List<Evaluator> assignments) {
    for (Evaluator assignment : assignments) {
      assertEquals(
          random.isModel(assignment),
          NodeValues.satisfy(formula, assignment),
          () -> step + "\n" + random);
    }
  }

  /** A number that became a Boolean is 0 or 1 in every model; other values mean nothing now. */
  private static List<Evaluator> withinBits(
      Formula before, Formula after, RandomArithmetic random, List<Evaluator> assignments) {
    Nodes nodes = before.nodes();
    List<Evaluator> kept = new ArrayList<>(assignments);
    for (int ref : before.used()) {
      if (nodes.isConstant(ref) && nodes.sort(ref).isNumeric() && !after.uses(ref)) {
        int term = before.sources().term(ref);
        boolean isBit =
            before.sources().has(nodes.intern(Kind.SYMBOL, Sort.BOOL, nodes.payload(ref)));
        kept.removeIf(
            a -> isBit && !isZeroOrOne(a.value(term).orElseThrow()) && !random.isModel(a));
      }
    }
    assertTrue(kept.size() >= 8);
    return kept;
  }

  private static boolean isZeroOrOne(Value value) {
    Rational number = ((Value.Numeric) value).number();
    return number.signum() == 0 || number.isOne();
  }
}
