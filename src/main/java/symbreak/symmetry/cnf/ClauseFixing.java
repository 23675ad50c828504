package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import symbreak.algebra.Group;
import symbreak.algebra.group.Permutation;
import symbreak.algebra.group.Stabiliser;
import symbreak.logic.term.Declined;

/**
 * Breaks symmetry with units and short clauses that have a proof, along a stabiliser chain.
 *
 * <p>If a model makes any literal of v's orbit true, some symmetry turns it into one that makes v
 * true. So "w implies v" may be added for every w in the orbit; these are the <em>cuts</em>. All
 * that a step adds is kept by the symmetries that fix v, and the next step uses only those.
 */
final class ClauseFixing {
  /** An orbit of n points gives n^2 / 2 cuts along the chain, which must not swamp the formula. */
  private static final int SPARE_LITERALS = 300_000;

  private static final int LONGEST_CUT = 64;

  private final Clauses clauses;
  private final Occurrences occurrences;
  private final Additions additions;
  private final Propagator propagator;
  private final Stabiliser stabiliser;
  private final boolean cuts;

  private ClauseFixing(Residue residue, Group<Permutation> group, boolean cuts) {
    this.cuts = cuts;
    clauses = residue.open();
    occurrences = clauses.occurrences();
    additions = new Additions(residue);
    propagator = additions.propagator();
    stabiliser = new Stabiliser(2 * clauses.variables(), group.generators());
  }

  /**
   * Takes a step for each literal of the base; any base is sound. Gives the same residue if there
   * was no step to take.
   *
   * @param group symmetries of the residue's open clauses
   * @param cuts false to take only the steps that make their literal true
   */
  static Residue fix(Residue residue, Group<Permutation> group, IntList base, boolean cuts) {
    ClauseFixing fixing = new ClauseFixing(residue, group, cuts);
    for (int i = 0; i < base.size() && !fixing.propagator.hasConflict(); i++) {
      Declined.ifInterrupted();
      if (fixing.propagator.isOpen(base.getInt(i))) {
        fixing.step(base.getInt(i));
      }
    }
    return fixing.additions.settle();
  }

  private void step(int v) {
    IntList orbit = stabiliser.orbit(v);
    IntList demanded = stabiliser.isInOrbit(v ^ 1) ? IntList.of(v ^ 1) : clauseWithinOrbit(v);
    if (!demanded.isEmpty()) {
      // One of these holds, and each implies v. The other cuts would be satisfied at once.
      demanded.forEach(w -> prove(w == (v ^ 1) ? new int[] {v} : new int[] {v, w ^ 1}, w));
      additions.addUnit(v);
      stabiliser.fix(v);
    } else if (cuts && orbit.size() > 1 && hasRoomFor(2 * orbit.size())) {
      cut(new IntArrayList(orbit.subList(1, orbit.size())), v);
      stabiliser.fix(v);
    }
  }

  /**
   * The open literals of an open clause that holds v and lies in its orbit; none if there is no
   * such clause.
   */
  private IntList clauseWithinOrbit(int v) {
    for (int i = 0; i < occurrences.partnerCount(v); i++) {
      if (stabiliser.isInOrbit(occurrences.partner(v, i))) {
        return IntList.of(occurrences.partner(v, i));
      }
    }
    for (int i = 0; i < occurrences.clauseCount(v); i++) {
      IntList rest = IntArrayList.wrap(clauses.literals(occurrences.clause(v, i)));
      rest.removeIf(literal -> propagator.isTrue(literal ^ 1));
      if (rest.intStream().allMatch(stabiliser::isInOrbit)) {
        return rest;
      }
    }
    return IntList.of();
  }

  /**
   * A cut gives a unit where v excludes w, or where no clause needs w once v holds. On a matrix of
   * choices that is orbitopal fixing. All are judged before any is added, so that the outcome does
   * not depend on the order, and so is the same for literals that a symmetry exchanges.
   */
  private void cut(IntList others, int v) {
    others.forEach(w -> prove(new int[] {v, w ^ 1}, w));
    cutAlongRow(others, v);
    BitSet needless = new BitSet();
    for (int i = 0; i < others.size(); i++) {
      needless.set(i, isDominated(others.getInt(i), v));
    }
    int mark = propagator.assigned();
    boolean possible = propagator.assume(v);
    for (int i = 0; i < others.size(); i++) {
      needless.set(i, needless.get(i) || !possible || propagator.isTrue(others.getInt(i) ^ 1));
    }
    propagator.undoTo(mark);
    for (int i = 0; i < others.size(); i++) {
      if (needless.get(i)) {
        additions.addUnit(others.getInt(i) ^ 1);
      } else {
        additions.addCut(v, others.getInt(i) ^ 1);
      }
    }
  }

  /**
   * While v is false so is its whole orbit, and every symmetry still applies. So the next literal u
   * of v's row gets cuts under that condition, and so on: the row is the first to have a true
   * literal. This costs no symmetry, as whatever fixes v fixes its row.
   */
  private void cutAlongRow(IntList others, int v) {
    IntArrayList condition = IntArrayList.of(v);
    IntSet covered = new IntOpenHashSet(condition);
    covered.addAll(others);
    for (int companion : stabiliser.companions(v)) {
      int u = ChoiceOrder.rarer(companion, occurrences);
      if (covered.contains(u) || covered.contains(u ^ 1) || !propagator.isOpen(u)) {
        continue;
      }
      IntList orbit = stabiliser.orbit(u);
      condition.add(0, u);
      if (stabiliser.isInOrbit(u ^ 1)
          || condition.size() >= LONGEST_CUT
          || !hasRoomFor(2 * orbit.size() * (condition.size() + 1))) {
        return;
      }
      covered.addAll(orbit);
      for (int w : orbit.subList(1, orbit.size())) {
        int[] cut = Arrays.copyOf(condition.toIntArray(), condition.size() + 1);
        cut[condition.size()] = w ^ 1;
        prove(cut, w);
        additions.addCut(cut);
      }
    }
  }

  private boolean hasRoomFor(int literals) {
    return additions.cutLength() + literals < clauses.length() + SPARE_LITERALS;
  }

  /** Whether every open clause with w has v too. */
  private boolean isDominated(int w, int v) {
    for (int i = 0; i < occurrences.partnerCount(w); i++) {
      int partner = occurrences.partner(w, i);
      if (partner != v && !propagator.isTrue(partner)) {
        return false;
      }
    }
    for (int i = 0; i < occurrences.clauseCount(w); i++) {
      int clause = occurrences.clause(w, i);
      if (!clauses.has(clause, v) && !propagator.satisfies(clause)) {
        return false;
      }
    }
    return !additions.isInCut(w);
  }

  /** The cut starts with the root of the present orbit, and has the negation of its member w. */
  private void prove(int[] cut, int w) {
    if (w != cut[0] && additions.derivation().isKept()) {
      additions.derivation().addCut(cut, stabiliser.elementTo(w));
    }
  }
}
