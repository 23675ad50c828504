package symbreak.format.dimacs;

import static symbreak.format.dimacs.NegationNormalForm.AND;
import static symbreak.format.dimacs.NegationNormalForm.LITERAL;
import static symbreak.format.dimacs.NegationNormalForm.OR;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import symbreak.logic.term.Dag;

/**
 * Turns formulas into clauses with one-way definitions (Plaisted and Greenbaum): a new variable
 * implies the subformula that it names. Subformulas occur only positively, so a model of the
 * clauses satisfies the formulas, and a model of the formulas extends by giving each name its true
 * value.
 *
 * <p>A position of a lexicographic chain costs three clauses and one variable.
 */
final class Clausifier {
  private final Dag nodes;
  private final IntList roots;
  private final IntList output;
  private final int[] uses;

  /** The variable that names each node, or 0. */
  private final int[] names;

  /** Named nodes whose definitions are still to be written. */
  private final IntArrayFIFOQueue undefined = new IntArrayFIFOQueue();

  private int variables;

  Clausifier(NegationNormalForm formulas, int variables, IntList output) {
    nodes = formulas.nodes();
    roots = formulas.roots();
    this.variables = variables;
    this.output = output;
    uses = new int[nodes.size()];
    names = new int[nodes.size()];
    roots.forEach((int root) -> uses[root]++);
    for (int node = nodes.size() - 1; node >= 0; node--) {
      for (int i = 0; uses[node] > 0 && i < nodes.length(node); i++) {
        uses[nodes.entry(node, i)]++;
      }
    }
  }

  /** Appends the clauses to the output and returns the number of variables, old and new. */
  int encode() {
    roots.forEach((int root) -> require(0, root));
    while (!undefined.isEmpty()) {
      int node = undefined.dequeueInt();
      require(-names[node], node);
    }
    return variables;
  }

  /** Writes clauses for "guard or node"; a guard of 0 is none. */
  private void require(int guard, int node) {
    IntList conjuncts = operands(AND, node);
    for (int i = 0; i < conjuncts.size(); i++) {
      int conjunct = conjuncts.getInt(i);
      boolean inPlace = conjunct == node || uses[conjunct] == 1 || isSmallClause(conjunct);
      writeClause(guard, inPlace ? operands(OR, conjunct) : IntList.of(conjunct));
    }
  }

  private void writeClause(int guard, IntList disjuncts) {
    if (guard != 0) {
      output.add(guard);
    }
    disjuncts.forEach((int node) -> output.add(literal(node)));
    output.add(0);
  }

  private int literal(int node) {
    if (nodes.tag(node) == LITERAL) {
      return nodes.payload(node);
    }
    if (names[node] == 0) {
      names[node] = ++variables;
      undefined.enqueue(node);
    }
    return names[node];
  }

  /** Flattens nested junctions of one kind, but not large shared ones: size must stay linear. */
  private IntList operands(int kind, int root) {
    IntList operands = new IntArrayList();
    IntArrayList pending = IntArrayList.of(root);
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      if (nodes.tag(node) == kind && (node == root || uses[node] == 1 || isSmallClause(node))) {
        for (int i = nodes.length(node) - 1; i >= 0; i--) {
          pending.push(nodes.entry(node, i));
        }
      } else {
        operands.add(node);
      }
    }
    return operands;
  }

  private boolean isSmallClause(int node) {
    boolean small = nodes.tag(node) != AND && nodes.length(node) <= 2;
    for (int i = 0; small && i < nodes.length(node); i++) {
      small = nodes.tag(nodes.entry(node, i)) == LITERAL;
    }
    return small;
  }
}
