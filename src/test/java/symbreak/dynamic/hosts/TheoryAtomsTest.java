package symbreak.dynamic.hosts;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.z3.Context;
import com.microsoft.z3.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import symbreak.dynamic.TermAdvice;
import symbreak.dynamic.advice.Technique;
import symbreak.engine.process.Status;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.term.Query;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.BreakingOptions;

/**
 * Real searches with advice about atoms that the solvers rewrite, merge, fold or name anew. Z3 with
 * no advice is the judge. {@code -Datoms.seeds=N} runs more seeds.
 */
class TheoryAtomsTest {
  private static final int SEEDS = Integer.getInteger("atoms.seeds", 8);
  private static final int ROWS = 3;
  private static final int COLUMNS = 2;
  private static final int SHAPES = 10;

  private final Context z3 = new Context();

  @AfterEach
  void closeTheJudge() {
    z3.close();
  }

  @Test
  void aModelIsLeftAndEachImageIsImplied() {
    int given = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String tight = tight(seed);
      for (Technique technique : Technique.values()) {
        given += search(technique, tight);
      }
    }
    assertTrue(given > SEEDS, "clauses given: " + given);
  }

  /** The number of images that the host was given. */
  private int search(Technique technique, String script) {
    Query query = Script.of(script + "(check-sat)").query();
    Analysis analysis = new Analysis(query, BreakingOptions.DEFAULT);
    TermAdvice about = TermAdvice.of(technique, analysis.structure(), query.logic());
    List<String> atoms =
        about.atoms().intStream().mapToObj(atom -> TermPrinter.print(query.terms(), atom)).toList();
    List<String> images = new ArrayList<>();
    SmtHost host =
        technique == Technique.LAZY
            ? new Z3Host("0", List.of())
            : new SmtInterpolHost(clause -> images.add(text(clause, atoms)));
    host.load(script);
    assertEquals(Status.SAT, host.check(atoms, about.advice()), technique + "\n" + script);
    if (!images.isEmpty()) {
      String lost = "(assert (not (and true " + String.join(" ", images) + ")))";
      assertFalse(isSatisfiable(z3.mkSimpleSolver(), script + lost), technique + "\n" + script);
    }
    return images.size();
  }

  /** Orbits of clauses, for as long as a model is left, so that few are. */
  private String tight(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Solver solver = z3.mkSimpleSolver();
    StringBuilder script = new StringBuilder(declarations());
    while (true) {
      String orbit = orbitOfAClause(random, seed % 2 == 1);
      if (!isSatisfiable(solver, declarations() + orbit)) {
        return script.toString();
      }
      script.append(orbit);
    }
  }

  private boolean isSatisfiable(Solver solver, String more) {
    solver.add(z3.parseSMTLIB2String(more, null, null, null, null));
    return solver.check() != com.microsoft.z3.Status.UNSATISFIABLE;
  }

  private static String text(int[] clause, List<String> atoms) {
    return Arrays.stream(clause)
        .mapToObj(literal -> signed(atoms.get(literal >> 1), literal))
        .collect(joining(" ", "(or false ", ")"));
  }

  private static String declarations() {
    StringBuilder text = new StringBuilder("(set-logic QF_UFLIA)(declare-fun f (Int) Int)\n");
    for (int i = 0; i < ROWS * COLUMNS; i++) {
      text.append(
          """
          (declare-const x# Int)(declare-const p# Bool)(declare-const c# Int)
          (assert (<= (- 1) x# 1))(assert (or (= c# 0) (= c# 1) (= c# 2)))
          """
              .replace("#", Integer.toString(i)));
    }
    return text.toString();
  }

  /** A turn rotates the rows and the values of each c. A flip negates each x and p. */
  private static String orbitOfAClause(Random random, boolean flips) {
    int[][] literals = new int[random.nextInt(8) == 0 ? 2 : 3][];
    Arrays.setAll(literals, i -> random.ints(5, 0, 2 * SHAPES * ROWS * COLUMNS).toArray());
    StringBuilder text = new StringBuilder();
    for (int turn = 0; turn < ROWS; turn++) {
      for (int flip = 0; flip <= (flips ? 1 : 0); flip++) {
        text.append("(assert (or");
        for (int[] draws : literals) {
          text.append(' ').append(signed(atom(draws, turn, flip), draws[4]));
        }
        text.append("))\n");
      }
    }
    return text.toString();
  }

  private static String atom(int[] draws, int turn, int flip) {
    int i = (draws[1] + COLUMNS * turn) % (ROWS * COLUMNS);
    int j = (draws[2] + COLUMNS * turn) % (ROWS * COLUMNS);
    String x = flip == 0 ? "x" + i : "(- x" + i + ")";
    String y = flip == 0 ? "x" + j : "(- x" + j + ")";
    String p = signed("p" + i, flip);
    return switch (draws[0] % SHAPES) {
      case 0 -> "(< %s %s)".formatted(x, y);
      case 1 -> "(> (* 2 %s) (+ %s %s 1))".formatted(x, y, y);
      case 2 -> "(= (+ %s %s) %d)".formatted(x, y, draws[3] % 2);
      case 3 -> "(distinct %s %s 0)".formatted(x, y);
      case 4 -> "(= (ite %s %s %s) 1)".formatted(p, x, y);
      case 5 -> "(xor %s (> %s 0))".formatted(p, y);
      case 6 -> "(= (f (+ x%d (- x%d))) (f 1))".formatted(flip == 0 ? i : j, flip == 0 ? j : i);
      case 7 -> "(= c%d %d)".formatted(i, (draws[3] + turn) % 3);
      case 8 -> "(= c%d c%d)".formatted(i, j);
      default -> p;
    };
  }

  private static String signed(String formula, int sign) {
    return sign % 2 == 0 ? formula : "(not " + formula + ")";
  }
}
