package symbreak.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.format.smtlib.Script;
import symbreak.logic.term.Query;
import symbreak.proof.Certificates.Solved;
import symbreak.proof.check.Ruling;
import symbreak.session.Sessions;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.breaking.Predicates;
import symbreak.symmetry.breaking.SymmetricFormula;
import symbreak.testing.Pigeons;

/** What each lane writes is checked. Longer runs take {@code -Dcertificate.seeds=N}. */
class CertifiedLanesTest {
  private static final int SEEDS = Integer.getInteger("certificate.seeds", 45);

  private static final String MACHINES =
      """
      (set-logic ALL)
      (declare-const on1 Bool)(declare-const on2 Bool)(declare-const on3 Bool)
      (declare-const p1 Int)(declare-const p2 Int)(declare-const p3 Int)
      (assert (and (=> on1 (>= p1 7)) (=> on2 (>= p2 7)) (=> on3 (>= p3 7))))
      (assert (and (>= p1 0) (>= p2 0) (>= p3 0)))
      (assert (and (or on1 on2) (or on2 on3) (or on1 on3)))
      """;

  /** A formula with models must fail at the last step, and at no earlier one. */
  @Test
  void thePredicatesOfRandomFormulasFollow() throws Exception {
    int withPredicates = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String nearMiss = new SymmetricFormula(seed).text();
      String script = nearMiss.substring(0, nearMiss.lastIndexOf("(assert "));
      Query query = Script.of(script).query();
      Predicates predicates =
          new Analysis(query, BreakingOptions.DEFAULT).predicates(Breaker.values()[seed % 3]);
      if (!predicates.formulas().isEmpty()) {
        withPredicates++;
        String certificate =
            Steps.HEADER + Evidence.of(query.terms(), predicates.justification()).concluded("");
        Ruling ruling = Certificates.verify("z3", script, certificate);
        boolean satisfiable =
            Certificates.verify("z3", script, Steps.HEADER + "(refute)").kind()
                == Ruling.Kind.FAILED;
        assertTrue(
            ruling.message().endsWith(satisfiable ? "(refute): what is left has a model" : "unsat"),
            "seed " + seed + ": " + ruling + "\n" + script + certificate);
      }
    }
    assertTrue(withPredicates > SEEDS / 3, "only " + withPredicates + " had predicates");
  }

  @ParameterizedTest
  @CsvSource({"theory, z3", "reversed, cvc5", "skeleton, cvc4", "reseed, smtinterpol"})
  void aLaneRefutesWithOneSolverAndAnotherChecks(String lane, String backend) throws Exception {
    Solved solved = Certificates.solveBy(lane, backend, Pigeons.script(4));
    assertEquals(lane, solved.result().winner());
    assertEquals(
        List.of("unsat"),
        Certificates.assertCertified(
                solved, backend.equals("z3") ? "cvc5" : "z3", Pigeons.script(4))
            .answers());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      theory # (anchor    # (set-logic QF_IDL)(declare-const o Int)(declare-const a Int)(declare-const b Int)(declare-const c Int)(declare-const d Int)(assert (and (<= 1 (- a o) 3) (<= 1 (- b o) 3) (<= 1 (- c o) 3) (<= 1 (- d o) 3) (distinct a b c d)))
      theory # (substitute # (declare-const n Int)(declare-fun f (Int) Int)(assert (= n 3))(assert (forall ((i Int) (j Int)) (=> (and (<= 0 i) (< i j) (<= j n)) (and (<= 1 (f i) n) (<= 1 (f j) n) (distinct (f i) (f j))))))
      theory # (drop      # (declare-fun f (Int) Int)(assert (forall ((i Int)) (<= 1 (f i) 2)))(assert (distinct (f 1) (f 2) (f 3)))
      theory # (f g)      # (declare-fun f (Int) Int)(declare-fun g (Int) Int)(declare-const i Int)(assert (and (<= 0 (f i) 1) (<= 0 (g i) 1) (> (+ (f i) (g i)) 2)))
      reduce # (drop      # (declare-const a Bool)(declare-const b Bool)(declare-const c Bool)(declare-const s Bool)(declare-const t Bool)(assert (and (=> a s) (=> s t) (=> b t) (not (and s b)) (not (and t c))))(assert (> (+ (ite a 1 0) (ite b 1 0) (ite c 1 0)) 1))
      lemmas # (lex       # (declare-const x Int)(declare-const y Int)(declare-const z Int)(assert (and (> x 0) (> y 0) (> z 0) (distinct x y z) (< (+ (* x x) (* y y) (* z z)) 14)))
      """)
  void eachRewriteHasItsSteps(String lane, String step, String formula) throws Exception {
    Solved solved = Certificates.solveBy(lane, "z3", formula + "(check-sat)");
    assertTrue(solved.certificate().contains(step), solved.toString());
    Certificates.assertCertified(solved, "z3", formula);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cubes", "lazy", "images", "explanations"})
  void aLaneWithoutCertificatesMayOnlySaySat(String lane) throws Exception {
    Solved refuted = Certificates.solveBy(lane, "z3", Pigeons.script(3));
    assertEquals("plain", Certificates.assertCertified(refuted, "z3", Pigeons.script(3)).winner());
    assertEquals(
        "it writes no certificate", refuted.result().statistics().get("uncertified-" + lane));

    Solved satisfied =
        Certificates.solveBy(
            lane,
            "z3",
            "(declare-const a Bool)(declare-const b Bool)(declare-const c Bool)(assert (and (or a b) (or b c) (or a c)))(check-sat)");
    assertEquals(
        List.of(lane, "sat\n", ""),
        List.of(satisfied.result().winner(), satisfied.result().stdout(), satisfied.certificate()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      bisect  # z3       # (minimize (+ p1 p2 p3))                                # optimum 14
      descend # cvc5     # (maximize (- (+ p1 p2 p3)))                            # optimum -14
      theory  # embedded # (minimize (+ p1 p2 p3))                                # optimum 14
      moves   # z3       # (minimize (+ p1 p2 p3))(minimize p2)                   # optimum 14 0
      reseed  # z3       # (assert-soft (not on1) :weight 2)(assert-soft (not on2) :weight 3)(assert-soft (not on3) :weight 4) # optimum 5
      """)
  void anOptimumHasAModelAndNoBetterOne(
      String lane, String backend, String objectives, String shown) throws Exception {
    String script = MACHINES + objectives + "(check-sat)";
    Solved solved = Certificates.solveBy(lane, backend, script);
    assertEquals(lane, solved.result().winner());
    assertEquals(
        new Ruling(Ruling.Kind.VERIFIED, shown),
        Certificates.verify("z3", script, solved.certificate()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      (maximize p1)                                                 # no model attains it
      (declare-const r Real)(assert (< r 1))(maximize r)            # no model attains it
      (set-option :opt.priority box)(minimize p1)(minimize p2)      # only lexicographic priority
      """)
  void anOptimumWithoutACertificateSaysSo(String objectives, String reason) throws Exception {
    Solved solved =
        Certificates.solve(Sessions.on("embedded"), MACHINES + objectives + "(check-sat)");
    assertEquals(List.of("sat"), solved.result().answers());
    assertEquals("", solved.certificate());
    assertTrue(
        solved.result().stderr().contains("the optimum has no certificate: " + reason),
        solved.toString());
  }
}
