package symbreak.dynamic.hosts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.constraints.MixedDataStructureDanielWL;
import org.sat4j.minisat.core.DataStructureFactory;
import org.sat4j.minisat.core.Solver;
import org.sat4j.minisat.learning.MiniSATLearning;
import org.sat4j.minisat.orders.RSATPhaseSelectionStrategy;
import org.sat4j.minisat.orders.VarOrderHeap;
import org.sat4j.minisat.restarts.Glucose21Restarts;
import org.sat4j.specs.Constr;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.Propagatable;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;
import symbreak.dynamic.advice.Advice;
import symbreak.dynamic.advice.Adviser;
import symbreak.format.dimacs.Cnf;

/**
 * Sat4j's default solver, which asks an adviser whenever propagation has come to rest. Atom i is
 * variable i + 1. Sat4j simplifies nothing away, so the clauses imply all that it learns.
 */
@SuppressWarnings("serial") // Sat4j's classes are serialisable; ours are never serialised.
final class Sat4jHost extends Solver<DataStructureFactory> {
  /** Sat4j's literals are like an adviser's, but count from variable 1. */
  private static final int OFFSET = 2;

  private final Cnf cnf;
  private final Adviser adviser;
  private final Consumer<int[]> observer;
  private int lastPropagated;
  private boolean refuted;

  /** The observer sees each clause that the adviser gives. */
  Sat4jHost(Cnf cnf, Advice advice, Consumer<int[]> observer) {
    super(
        new MiniSATLearning<>(),
        new MixedDataStructureDanielWL(),
        new VarOrderHeap(new RSATPhaseSelectionStrategy()),
        new Glucose21Restarts());
    this.cnf = cnf;
    this.observer = observer;
    adviser = advice.adviser(cnf.variables(), this::reasonOf);
    setSimplifier(EXPENSIVE_SIMPLIFICATION);
    if (!advice.isEmpty()) {
      setSearchListener(new Hooks());
    }
  }

  /** The true variables of a model, if there is one. */
  Optional<BitSet> solve() {
    try {
      load();
      if (isSatisfiable()) {
        BitSet model = new BitSet();
        Arrays.stream(model()).filter(literal -> literal > 0).forEach(model::set);
        return Optional.of(model);
      }
    } catch (ContradictionException e) {
      // The clauses are refuted as they are loaded.
    } catch (TimeoutException e) {
      if (!refuted) {
        throw new IllegalStateException("Sat4j has given up", e);
      }
    }
    return Optional.empty();
  }

  private void load() throws ContradictionException {
    newVar(cnf.variables());
    for (int variable = 1; variable <= cnf.variables(); variable++) {
      registerLiteral(variable);
    }
    VecInt clause = new VecInt();
    for (int i = 0; i < cnf.literals().size(); i++) {
      int literal = cnf.literals().getInt(i);
      if (literal == 0) {
        addClause(clause);
        clause.clear();
      } else {
        clause.push(literal);
      }
    }
  }

  /**
   * Sat4j has no hook between propagation and a decision, so this propagates ahead of it. A
   * conflict is left for Sat4j to meet again.
   */
  private void consult() {
    while (!refuted) {
      if (propagate() != null) {
        qhead = voc.getTrailPosition(lastPropagated);
        return;
      }
      while (adviser.assigned() < trail.size()) {
        adviser.assign(trail.get(adviser.assigned()) - OFFSET);
      }
      int[] clause = adviser.next();
      if (clause == null) {
        return;
      }
      observer.accept(clause);
      adopt(Arrays.stream(clause).map(literal -> literal + OFFSET).toArray());
    }
  }

  /** Learns a clause, and goes back to the level at which it is unit or false, if there is one. */
  private void adopt(int[] literals) {
    if (literals.length == 1) {
      cancelUntil(0);
      if (!enqueue(literals[0])) {
        refuted = true;
        expireTimeout();
      }
      return;
    }
    IntArrays.quickSort(literals, (a, b) -> Integer.compare(falseFrom(b), falseFrom(a)));
    Constr clause = dsfactory.createUnregisteredClause(new VecInt(literals.clone()));
    clause.setActivity(literals.length);
    // Sat4j's learn() takes all literals but the first to be false when it chooses the watches.
    learnts.push(clause);
    voc.watch(literals[0] ^ 1, (Propagatable) clause);
    voc.watch(literals[1] ^ 1, (Propagatable) clause);
    if (voc.isFalsified(literals[1]) && !voc.isSatisfied(literals[0])) {
      getLearnedConstraintsDeletionStrategy().onClauseLearning(clause);
      cancelUntil(voc.getLevel(literals[1]));
      if (!enqueue(literals[0], clause)) {
        qhead = voc.getTrailPosition(literals[1]);
      }
    }
  }

  /** Orders literals from the best to watch to the worst. */
  private int falseFrom(int literal) {
    if (voc.isFalsified(literal)) {
      return voc.getTrailPosition(literal);
    }
    return voc.isSatisfied(literal) ? Integer.MAX_VALUE : Integer.MAX_VALUE - 1;
  }

  @Override
  protected void undoOne() {
    super.undoOne();
    adviser.backtrackTo(trail.size());
  }

  private int @Nullable [] reasonOf(int literal) {
    if (voc.getLevel(literal + OFFSET) == 0) {
      return new int[] {literal};
    }
    Constr reason = voc.getReason(literal + OFFSET);
    return reason == null ? null : literalsOf(reason);
  }

  /** Without those that are false for good. */
  private int[] literalsOf(IConstr clause) {
    IntList literals = new IntArrayList(clause.size());
    for (int i = 0; i < clause.size(); i++) {
      int literal = clause.get(i);
      if (!voc.isFalsified(literal) || voc.getLevel(literal) > 0) {
        literals.add(literal - OFFSET);
      }
    }
    return literals.toIntArray();
  }

  private final class Hooks extends SearchListenerAdapter<ISolverService> {
    @Override
    public void beginLoop() {
      consult();
    }

    @Override
    public void propagating(int literal) {
      lastPropagated = LiteralsUtils.toInternal(literal);
    }

    @Override
    public void learn(IConstr clause) {
      adviser.learnt(literalsOf(clause));
    }

    @Override
    public void learnUnit(int literal) {
      adviser.learnt(new int[] {LiteralsUtils.toInternal(literal) - OFFSET});
    }
  }
}
