package symbreak.normal;

import static symbreak.normal.Nodes.index;
import static symbreak.normal.Nodes.negate;
import static symbreak.normal.Nodes.positive;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;

/**
 * Exhaustive unit propagation through clauses and nested gates, in linear time. Every literal on
 * the trail follows from the facts, and each is kept as a fact over its simplified children. By
 * induction on the nodes, replacing it by its value everywhere above keeps the formula equivalent.
 */
public final class UnitPropagation {
  private final Formula formula;
  private final Nodes nodes;
  private final boolean[] holds;
  private final IntArrayList trail = new IntArrayList();

  /** By gate: the children of an OR seen to be false, or of an XOR seen to have a value. */
  private final int[] settled;

  /** By signed threshold, once one of its children or itself has a value. */
  private final Int2ObjectMap<Slack> slacks = new Int2ObjectOpenHashMap<>();

  private boolean conflict;

  /** The weight that may still turn false, and the positions that it covers, heaviest last. */
  private static final class Slack {
    private long left;
    private final IntArrayList unforced = new IntArrayList();
  }

  private UnitPropagation(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    holds = new boolean[2 * nodes.size()];
    settled = new int[nodes.size()];
  }

  static Formula apply(Formula formula) {
    return new UnitPropagation(formula).simplified();
  }

  /** Whether propagation refutes the formula together with these literals. */
  public static boolean refutes(Formula formula, IntCollection literals) {
    UnitPropagation propagation = new UnitPropagation(formula);
    literals.intStream().filter(formula::uses).forEach(propagation::assign);
    return propagation.findsConflict();
  }

  private boolean findsConflict() {
    for (int fact : formula.facts()) {
      assign(fact);
    }
    for (int next = 0; next < trail.size() && !conflict; next++) {
      propagate(trail.getInt(next));
    }
    return conflict || holds[Nodes.FALSE];
  }

  private Formula simplified() {
    if (findsConflict()) {
      return formula.with(IntList.of(Nodes.FALSE));
    }
    Rewrite rewrite = new Rewrite(formula);
    rewrite.run(ref -> holds[ref] ? Nodes.TRUE : holds[ref ^ 1] ? Nodes.FALSE : Rewrite.KEEP);
    IntArrayList facts = new IntArrayList(trail.size());
    for (int literal : trail) {
      facts.add(rewrite.rebuilt(literal));
    }
    return formula.with(facts);
  }

  private void assign(int literal) {
    conflict |= holds[negate(literal)];
    if (!holds[literal]) {
      holds[literal] = true;
      trail.add(literal);
    }
  }

  private void propagate(int literal) {
    if (nodes.kind(literal) == Kind.OR && Nodes.isNegative(literal)) {
      for (int i = 0; i < nodes.childCount(literal); i++) {
        assign(negate(nodes.child(literal, i)));
      }
    } else if (nodes.kind(literal) == Kind.THRESHOLD) {
      spend(literal, 0);
    } else {
      settle(positive(literal));
    }
    Parents parents = formula.parents();
    for (int i = parents.count(literal) - 1; i >= 0; i--) {
      int parent = parents.get(literal, i);
      if (nodes.kind(parent) == Kind.OR && nodes.hasDisjunct(parent, literal)) {
        assign(parent);
      } else if (nodes.kind(parent) == Kind.THRESHOLD) {
        int weakened = nodes.positionOf(parent, literal) < 0 ? parent : negate(parent);
        spend(weakened, WeightedConstraint.weightOf(nodes, weakened, negate(literal)));
      } else {
        settled[index(parent)]++;
        settle(parent);
      }
    }
  }

  /** Notes that some weight of a threshold is false. If it holds, what it cannot spare is true. */
  private void spend(int threshold, long weight) {
    Slack slack = slacks.computeIfAbsent(threshold, this::slackOf);
    slack.left -= weight;
    if (slack.left < 0) {
      assign(negate(threshold));
    } else if (holds[threshold]) {
      while (!slack.unforced.isEmpty()
          && WeightedConstraint.weight(nodes, threshold, slack.unforced.topInt()) > slack.left) {
        int child = nodes.child(threshold, slack.unforced.popInt());
        if (isOpen(child)) {
          assign(Nodes.signedLike(threshold, child));
        }
      }
    }
  }

  private Slack slackOf(int threshold) {
    Slack slack = new Slack();
    slack.left = WeightedConstraint.slack(nodes, threshold);
    IntStream.range(0, nodes.childCount(threshold)).forEach(slack.unforced::add);
    slack.unforced.sort(
        (a, b) -> nodes.coefficient(threshold, a).compareTo(nodes.coefficient(threshold, b)));
    return slack;
  }

  /** Draws the conclusion of a gate that has at most one child left open. */
  private void settle(int gate) {
    int open = nodes.childCount(gate) - settled[index(gate)];
    if (open <= 1 && nodes.kind(gate) == Kind.XOR) {
      settleParity(gate);
    } else if (open == 0 && nodes.kind(gate) == Kind.OR) {
      assign(negate(gate));
    } else if (open == 1 && nodes.kind(gate) == Kind.OR && holds[gate]) {
      for (int i = 0; i < nodes.childCount(gate); i++) {
        if (!holds[negate(nodes.child(gate, i))]) {
          assign(nodes.child(gate, i));
        }
      }
    }
  }

  /** The gate and its children have even parity, so the last open one follows from the others. */
  private void settleParity(int gate) {
    int last = gate;
    boolean odd = false;
    for (int i = 0; i < nodes.childCount(gate); i++) {
      int child = nodes.child(gate, i);
      odd ^= holds[child];
      last = isOpen(child) ? child : last;
    }
    if (last == gate || !isOpen(gate)) {
      odd ^= last != gate && holds[gate];
      assign(odd ? last : negate(last));
    }
  }

  private boolean isOpen(int literal) {
    return !holds[literal] && !holds[negate(literal)];
  }
}
