package symbreak.format.dimacs;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntFunction;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Turns a file's literals into terms. Symbol {@code i - 1} is variable {@code i} of a numbering.
 */
public final class Propositions {
  private final Terms terms = new Terms();
  private final Numbering numbering;

  /** {@code symbol} gives the SMT-LIB name of each of the file's variables. */
  public Propositions(Numbering numbering, IntFunction<String> symbol) {
    this.numbering = numbering;
    numbering
        .originals()
        .forEach(variable -> terms.declare(symbol.apply(variable), List.of(), Sort.BOOL));
  }

  public Terms terms() {
    return terms;
  }

  public int anyOf(IntList literals) {
    return joined(literals.isEmpty() ? Op.FALSE : Op.OR, literals);
  }

  public int allOf(IntList literals) {
    return joined(literals.isEmpty() ? Op.TRUE : Op.AND, literals);
  }

  private int joined(Op op, IntList literals) {
    int[] operands = literals.toIntArray();
    for (int i = 0; i < operands.length; i++) {
      int atom = terms.apply(terms.symbols().get(numbering.compact(Math.abs(operands[i])) - 1));
      operands[i] = operands[i] > 0 ? atom : terms.bool(Op.NOT, atom);
    }
    return operands.length == 1 ? operands[0] : terms.bool(op, operands);
  }
}
