package symbreak.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Backend;
import symbreak.engine.smt.Portability;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Query;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.strategy.Strategies;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.testing.Programs;

/**
 * Forces every lane on every case of cases.txt, which {@link CoverageTest} holds to the product's
 * tables. The solver alone says what each term is worth. One query then plants those values, and
 * another denies them. A lane must answer as the solver does, or not at all.
 */
class EveryCaseTest {
  /** Stands for the lane of a solver other than the backend. */
  private static final String ALSO = "also";

  private static final String FLAGS =
      "(declare-const s1 Bool)(declare-const s2 Bool)(declare-const s3 Bool)\n";
  private static final String SYMMETRY = FLAGS + "(assert (and (or s1 s2) (or s2 s3) (or s1 s3)))";
  private static final String FACTORS = "(declare-const u NUMBER)(declare-const v NUMBER)\n";
  private static final String PRODUCT =
      FACTORS + "(assert (and (= (* u v) 6) (<= 2 u 3) (<= 2 v 3)))";
  private static final String ODD_AND_EVEN = "(declare-const u Int)(assert (= (* u (+ u 1)) 7))";
  private static final String OBJECTIVE =
      SYMMETRY + "(declare-const gain Int)(assert (= gain (ite s1 40 20)))(maximize gain)";
  private static final String LADDER =
      FLAGS
          + """
          (declare-const s4 Bool)(assert (xor s1 s2 s3 s4))
          (declare-const t1 Bool)(declare-const t2 Bool)(declare-const t3 Bool)
          (assert (and (=> s1 t1) (=> s2 t2) (=> s3 t3) (=> t1 t2) (=> t2 t3)))
          (assert (not (or (and t1 s2) (and t2 s3) (and t3 s4))))""";

  /** What gives each lane something to do. It is satisfiable, and shares no symbol with a case. */
  private static final Map<String, String> BAIT = new HashMap<>();

  private static final Map<Block, Planted> PLANTED = new HashMap<>();

  static {
    bait(SYMMETRY, "theory reversed skeleton cyclic cubes lazy images explanations");
    bait(FACTORS + "(assert (= (* u v) (- 4)))", "mirrored");
    bait(PRODUCT, "boxes sparse lemmas factors benders walk");
    bait(OBJECTIVE, "bisect descend moves");
    bait(LADDER, "reduce");
    bait("(assert (exists ((e1 Bool) (e2 Bool)) (or e1 e2)))", "witnesses");
    bait("", "residues reseed simplex bits cpsat " + ALSO);
  }

  /** The two questions about a block, and what the solver alone replies. */
  private record Planted(String holds, String fails, Result ifHolds, Result ifFails) {}

  static Stream<String> lanes() {
    return Stream.concat(Strategies.names(Strategies.forSmt()).stream(), Stream.of(ALSO));
  }

  @ParameterizedTest
  @MethodSource("lanes")
  void aLaneAnswersRightlyOrDeclines(String lane) throws Exception {
    assertNotNull(BAIT.get(lane), "no query is known that this lane can win");
    List<String> faults = new ArrayList<>();
    int wins = 0;
    for (Block block : Block.all()) {
      if (isRefused(block, lane)) {
        continue;
      }
      Planted planted = planted(block);
      String numbers = block.field("inputs").startsWith("Real") ? "Real" : "Int";
      String bait = BAIT.get(lane).replace("NUMBER", numbers);
      Result holds = forced(lane, block, bait, planted.holds());
      faults.addAll(compared(block + ", planted", planted.ifHolds(), holds));
      if (bait.contains("gain")
          && holds.answers().contains("sat")
          && !holds.stdout().contains("(gain 40)")) {
        faults.add(block + ": a wrong optimum in " + holds);
      }
      boolean refutesOnly = lane.equals("residues");
      wins += isByLane(holds) ? 1 : 0;
      // A solver that has the user's own commands cannot find a model that they do not have.
      boolean mayErr =
          restates(lane) || lane.equals("cpsat") || planted.ifFails().answers().contains("sat");
      if (isByLane(holds) && mayErr) {
        faults.addAll(
            compared(
                block + ", denied", planted.ifFails(), forced(lane, block, bait, planted.fails())));
      } else if (refutesOnly) {
        wins += isByLane(forced(lane, block, ODD_AND_EVEN, planted.holds())) ? 1 : 0;
      }
    }
    assertEquals("", String.join("\n", faults));
    assertTrue(wins >= 3, "the lane has won only " + wins + " times, so it was hardly tested");
  }

  /** Running such a block would only show the plain lane's answer again, and costs a process. */
  private static boolean isRefused(Block block, String lane) {
    Query query = block.query();
    return gates(lane).stream()
        .anyMatch(gate -> gate.objection(query.terms(), query.assertions()).isPresent());
  }

  private static boolean restates(String lane) {
    return gates(lane).contains(Restatement.GATE) || lane.equals(ALSO);
  }

  private static List<Gate> gates(String lane) {
    return lane.equals(ALSO) ? List.of(Portability.GATE) : Strategies.forSmt().get(lane).gates();
  }

  /** Only a lane's own answer is judged, and only where the solver has a verdict. */
  private static List<String> compared(String question, Result expected, Result actual) {

    boolean definite = !expected.answers().contains("unknown");
    boolean wrong =
        isByLane(actual)
            && actual.answers().stream().anyMatch(answer -> answer.endsWith("sat"))
            && ((definite && !actual.answers().equals(expected.answers()))
                || (expected.stdout().contains("(claim true)")
                    && actual.stdout().contains("(claim false)")));
    boolean broken =
        actual.statistics().values().stream().anyMatch(fact -> fact.contains("internal error"));
    return wrong || broken ? List.of(question + ": " + actual) : List.of();
  }

  private static boolean isByLane(Result result) {
    return !result.winner().matches("plain|none");
  }

  private static Planted planted(Block block) throws Exception {
    if (PLANTED.containsKey(block)) {
      return PLANTED.get(block);
    }
    List<String> values = values(block);
    StringBuilder holds = new StringBuilder("(and true");
    StringBuilder fails = new StringBuilder("(or false");
    for (int copy = 0; copy < block.copies(); copy++) {
      String term = block.term(copy);
      holds.append(" (= %s %s)".formatted(term, values.get(copy)));
      fails.append(
          " (and %s (distinct %s %s))"
              .formatted(block.inOrder(copy, copy % 2), term, values.get(copy)));
    }
    Planted planted =
        new Planted(
            holds + ")",
            fails + ")",
            alone(block, script(block, "", holds + ")")),
            alone(block, script(block, "", fails + ")")));
    if (block.field("option").isEmpty()) {
      assertNotEquals(
          List.of("unsat"), planted.ifHolds().answers(), block + ": " + planted.ifHolds());
    }
    PLANTED.put(block, planted);
    return planted;
  }

  /** They are SMT-LIB's own, so that a lane which ignores the block's option would take them. */
  private static List<String> values(Block block) throws Exception {
    StringBuilder script =
        new StringBuilder("(set-option :produce-models true)" + block.declarations());
    StringBuilder results = new StringBuilder();
    for (int copy = 0; copy < block.copies(); copy++) {
      script.append(
          "(declare-const r%d %s)(assert (and %s (= r%1$d %4$s)))\n"
              .formatted(copy, block.sort(copy), block.inOrder(copy, copy % 2), block.term(copy)));
      results.append(" r").append(copy);
    }
    Result result = alone(block, script + "(check-sat)(get-value (" + results + "))");
    int start = ("\n" + result.stdout()).indexOf("\nsat\n((");
    assertTrue(start >= 0 && !result.stdout().contains("(error"), block + ": " + result);
    return Arguments.parts(result.stdout().substring(start + "sat\n".length())).stream()
        .map(pair -> Arguments.parts(pair).get(1))
        .toList();
  }

  private static String script(Block block, String bait, String claim) {
    return """
        (set-option :produce-models true)%s
        %s
        %s
        (define-fun claim () Bool %s)
        (assert claim)
        (check-sat)
        (get-value (claim))%s
        """
        .formatted(
            block.field("option"),
            block.declarations(),
            bait,
            claim,
            bait.contains("gain") ? "(get-value (gain))" : "");
  }

  private static Result alone(Block block, String script) throws Exception {
    return Sessions.run(Sessions.on(block.field("solver")).schedule(Schedule.PLAIN), script);
  }

  private static Result forced(String lane, Block block, String bait, String claim)
      throws Exception {
    Portfolio portfolio = Sessions.only(lane);
    if (lane.equals(ALSO)) {
      String other = block.field("solver").startsWith("cvc") ? "z3" : "cvc5";
      Programs.require(other);
      portfolio =
          new Portfolio(
              List.of("skeleton"), List.of(Backend.named(other)), false, BreakingOptions.DEFAULT);
    }
    return Sessions.run(
        Sessions.on(block.field("solver"))
            .schedule(Schedule.LANES_FIRST)
            .switchAfterMillis(5000)
            .timeoutMillis(10_000)
            .portfolio(portfolio),
        script(block, bait, claim));
  }

  private static void bait(String commands, String lanes) {
    Arrays.stream(lanes.split(" ")).forEach(lane -> BAIT.put(lane, commands));
  }
}
