package symbreak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.RationalFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.RationalFormulaManager;
import org.sosy_lab.java_smt.api.SolverContext;

@ParameterizedClass
@EnumSource(
    value = Solvers.class,
    names = {"Z3", "SMTINTERPOL"})
class JavaSmtBridgeTest {
  private final SolverContext context;
  private final BooleanFormulaManager booleans;
  private final IntegerFormulaManager integers;
  private final JavaSmtBridge bridge;

  JavaSmtBridgeTest(Solvers solver) throws Exception {
    // z3-turnkey loads its own libraries, so JavaSMT's loader has nothing to do.
    context =
        SolverContextFactory.createSolverContext(
            Configuration.defaultConfiguration(),
            LogManager.createNullLogManager(),
            ShutdownNotifier.createDummy(),
            solver,
            library -> {});
    booleans = context.getFormulaManager().getBooleanFormulaManager();
    integers = context.getFormulaManager().getIntegerFormulaManager();
    bridge = new JavaSmtBridge(Symbreak.create(), context.getFormulaManager());
  }

  @AfterEach
  void close() {
    context.close();
  }

  @Test
  void predicatesLetTheUsersOwnProverRefutePigeons() throws Exception {
    BooleanFormula crowded = pigeons(16, 15);
    BooleanFormula predicates = bridge.predicates(crowded);
    assertFalse(booleans.isTrue(predicates));
    assertFalse(isSatisfiable(crowded, predicates));
    BooleanFormula roomy = pigeons(15, 15);
    assertTrue(isSatisfiable(roomy, bridge.predicates(roomy)));
  }

  @Test
  void objectivesAreOptimisedAndKeptByPredicates() throws Exception {
    IntegerFormula x = integers.makeVariable("x");
    IntegerFormula y = integers.makeVariable("y");
    BooleanFormula formula =
        booleans.and(
            integers.greaterThan(x, integers.makeNumber(0)),
            integers.greaterThan(y, integers.makeNumber(0)),
            integers.equal(integers.add(x, y), integers.makeNumber(9)));
    IntegerFormula lead = integers.subtract(x, y);
    Result result = bridge.maximize(formula, List.of(lead));
    assertEquals(List.of("7"), result.objectives());
    assertEquals(Map.of("x", "8", "y", "1"), result.model());
    assertEquals(List.of("(- 7)", "1"), bridge.minimize(formula, List.of(lead, x)).objectives());
    assertTrue(booleans.isTrue(bridge.predicates(formula, List.of(lead))));
    assertFalse(booleans.isTrue(bridge.predicates(formula, List.of(integers.add(x, y)))));
  }

  @Test
  void predicatesKeepOneOfTwoMirrorModels() throws Exception {
    RationalFormulaManager reals = context.getFormulaManager().getRationalFormulaManager();
    RationalFormula x = reals.makeVariable("x");
    RationalFormula y = reals.makeVariable("y é");
    RationalFormula half = reals.makeNumber("0.5");
    BooleanFormula first = booleans.and(reals.equal(x, half), reals.greaterThan(y, half));
    BooleanFormula second = booleans.and(reals.equal(y, half), reals.greaterThan(x, half));
    BooleanFormula predicates = bridge.predicates(booleans.or(first, second));
    assertNotEquals(isSatisfiable(first, predicates), isSatisfiable(second, predicates));
  }

  @Test
  void aFormulaWithoutSymmetryGetsTrue() {
    assertTrue(booleans.isTrue(bridge.predicates(booleans.makeVariable("p"))));
  }

  @Test
  void theAssignmentOfAResultImpliesTheFormula() throws Exception {
    BooleanFormula formula = pigeons(4, 4);
    Result result = bridge.solve(formula);
    assertEquals(Answer.SAT, result.answer());
    assertTrue(result.integerValue("pigeon 0").orElseThrow().compareTo(BigInteger.ZERO) > 0);
    BooleanFormula assignment = bridge.assignment(result);
    assertTrue(isSatisfiable(assignment));
    assertFalse(isSatisfiable(assignment, booleans.not(formula)));
  }

  private BooleanFormula pigeons(int count, int holes) {
    List<IntegerFormula> pigeons = new ArrayList<>();
    List<BooleanFormula> facts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      IntegerFormula pigeon = integers.makeVariable("pigeon " + i);
      pigeons.add(pigeon);
      facts.add(integers.greaterThan(pigeon, integers.makeNumber(0)));
      facts.add(integers.lessOrEquals(pigeon, integers.makeNumber(holes)));
    }
    facts.add(integers.distinct(pigeons));
    return booleans.and(facts);
  }

  private boolean isSatisfiable(BooleanFormula... formulas) throws Exception {
    try (ProverEnvironment prover = context.newProverEnvironment()) {
      prover.addConstraint(booleans.and(formulas));
      return !prover.isUnsat();
    }
  }
}
