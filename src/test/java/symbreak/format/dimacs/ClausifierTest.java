package symbreak.format.dimacs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;

class ClausifierTest {
  private static final int VARIABLES = 4;
  private static final List<Op> OPS =
      List.of(
          Op.TRUE,
          Op.FALSE,
          Op.NOT,
          Op.AND,
          Op.OR,
          Op.IMPLIES,
          Op.XOR,
          Op.EQUAL,
          Op.DISTINCT,
          Op.ITE);

  @Test
  void exactlyTheModelsOfAFormulaExtendToItsClauses() {
    for (int seed = 0; seed < 1000; seed++) {
      Random random = new Random(seed);
      Terms terms = Cnf.empty(VARIABLES).toQuery().terms();
      int formula = 0;
      for (int step = 0; step < 6; step++) {
        Op op = OPS.get(random.nextInt(OPS.size()));
        int arity =
            switch (op) {
              case TRUE, FALSE -> 0;
              case NOT -> 1;
              case ITE -> 3;
              default -> 2 + random.nextInt(2);
            };
        formula = terms.bool(op, random.ints(arity, 0, terms.size()).toArray());
      }
      Cnf cnf = Cnf.empty(VARIABLES).with(terms, IntList.of(formula));
      for (int model = 0; model < 1 << VARIABLES; model++) {
        boolean[] values = new boolean[cnf.variables() + 1];
        for (int variable = 1; variable <= VARIABLES; variable++) {
          values[variable] = (model >> (variable - 1) & 1) == 1;
        }
        assertEquals(
            holds(terms, formula, values), extendsTo(cnf, values, VARIABLES), "seed " + seed);
      }
    }
  }

  @Test
  void aChainPositionCostsThreeClausesAndOneVariable() {
    int positions = 50_000;
    Cnf empty = Cnf.empty(2 * positions);
    Terms terms = empty.toQuery().terms();
    int chain = terms.bool(Op.IMPLIES, 0, 1);
    for (int a = 2; a < 2 * positions; a += 2) {
      int notA = terms.bool(Op.NOT, a);
      chain =
          terms.bool(
              Op.AND,
              terms.bool(Op.OR, notA, a + 1),
              terms.bool(Op.OR, notA, chain),
              terms.bool(Op.OR, a + 1, chain));
    }
    Cnf cnf = empty.with(terms, IntList.of(chain));
    assertEquals(3 * positions - 4, cnf.clauseCount(), 2);
    assertEquals(positions - 2, cnf.variables() - empty.variables());
  }

  /** Whether the values of the first {@code set} variables extend to a model. */
  private static boolean extendsTo(Cnf cnf, boolean[] values, int set) {
    IntList clause = new IntArrayList();
    for (int literal : cnf.literals().toIntArray()) {
      if (literal != 0) {
        clause.add(literal);
      } else if (clause
          .intStream()
          .anyMatch(l -> Math.abs(l) > set || values[Math.abs(l)] == l > 0)) {
        clause.clear();
      } else {
        return false;
      }
    }
    if (set == cnf.variables()) {
      return true;
    }
    values[set + 1] = false;
    if (extendsTo(cnf, values, set + 1)) {
      return true;
    }
    values[set + 1] = true;
    return extendsTo(cnf, values, set + 1);
  }

  private static boolean holds(Terms terms, int term, boolean[] values) {
    int[] bits =
        Arrays.stream(terms.arguments(term)).map(t -> holds(terms, t, values) ? 1 : 0).toArray();
    int sum = IntStream.of(bits).sum();
    return switch (terms.op(term)) {
      case APPLY -> values[terms.symbol(term).id() + 1];
      case TRUE, AND -> sum == bits.length;
      case FALSE, OR -> sum > 0;
      case NOT -> sum == 0;
      case IMPLIES -> bits[bits.length - 1] == 1 || sum < bits.length - 1;
      case XOR -> sum % 2 == 1;
      case EQUAL -> sum % bits.length == 0;
      case DISTINCT -> IntStream.of(bits).distinct().count() == bits.length;
      default -> bits[2 - bits[0]] == 1;
    };
  }
}
