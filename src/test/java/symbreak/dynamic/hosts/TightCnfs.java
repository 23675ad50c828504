package symbreak.dynamic.hosts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import symbreak.format.dimacs.Cnf;

/** Random CNFs that take some conflicts to satisfy, and all their models. */
final class TightCnfs {
  static final int ROWS = 4;
  static final int COLUMNS = 20;
  static final int VARIABLES = ROWS * COLUMNS;

  private TightCnfs() {}

  /**
   * Orbits of clauses under a rotation of the rows and, for odd seeds, a signed swap of columns.
   * They are added for as long as a model is left, so that few are.
   */
  static Cnf symmetric(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Cnf cnf = Cnf.empty(VARIABLES);
    for (int refused = 0; refused < 3; ) {
      int[] clause = random.ints(0, 2 * VARIABLES).limit(3).toArray();
      IntList literals = new IntArrayList(cnf.literals());
      for (int turn = 0; turn < ROWS; turn++) {
        for (int swap = 0; swap <= 3 * (seed % 2); swap += 3) {
          for (int literal : clause) {
            literals.add(dimacs((literal + 2 * COLUMNS * turn) % (2 * VARIABLES) ^ swap));
          }
          literals.add(0);
        }
      }
      Cnf more = new Cnf(VARIABLES, literals, List.of());
      if (models(more, 1).isEmpty()) {
        refused++;
      } else {
        cnf = more;
      }
    }
    return cnf;
  }

  /** By a Sat4j that gets no advice. Each is a set of true literals, as an adviser numbers them. */
  static List<BitSet> models(Cnf cnf, int most) {
    ISolver solver = SolverFactory.newDefault();
    solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
    List<BitSet> models = new ArrayList<>();
    try {
      IntStream.rangeClosed(1, cnf.variables()).forEach(solver::registerLiteral);
      for (IntList clause : clauses(cnf)) {
        solver.addClause(new VecInt(clause.toIntArray()));
      }
      while (models.size() < most && solver.isSatisfiable()) {
        int[] model = solver.model();
        BitSet literals = new BitSet();
        Arrays.stream(model).forEach(v -> literals.set(2 * Math.abs(v) - (v > 0 ? 2 : 1)));
        models.add(literals);
        solver.addClause(new VecInt(Arrays.stream(model).map(v -> -v).toArray()));
      }
      return models;
    } catch (ContradictionException noneIsLeft) {
      return models;
    } catch (TimeoutException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Independent atoms of several theories, one for each variable. */
  static List<String> atoms() {
    List<String> shapes = List.of("p%d", "(= (f x%d) 3)", "(< x%d 0)");
    return IntStream.range(0, VARIABLES).mapToObj(i -> shapes.get(i % 3).formatted(i)).toList();
  }

  /** The clauses on those atoms. */
  static String script(Cnf cnf) {
    List<String> atoms = atoms();
    StringBuilder text = new StringBuilder("(set-logic QF_UFLIA)(declare-fun f (Int) Int)\n");
    for (int i = 0; i < VARIABLES; i++) {
      text.append("(declare-fun p%d () Bool)(declare-fun x%d () Int)\n".formatted(i, i));
    }
    for (IntList clause : clauses(cnf)) {
      text.append("(assert (or");
      for (int literal : clause) {
        text.append(
            (literal < 0 ? " (not %s)" : " %s").formatted(atoms.get(Math.abs(literal) - 1)));
      }
      text.append("))\n");
    }
    return text.toString();
  }

  private static int dimacs(int literal) {
    return (literal & 1) == 0 ? literal / 2 + 1 : -(literal / 2 + 1);
  }

  private static List<IntList> clauses(Cnf cnf) {
    List<IntList> clauses = new ArrayList<>();
    IntList clause = new IntArrayList();
    for (int literal : cnf.literals()) {
      if (literal == 0) {
        clauses.add(clause);
        clause = new IntArrayList();
      } else {
        clause.add(literal);
      }
    }
    return clauses;
  }
}
