package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import symbreak.format.dimacs.Cnf;

/** Units and cuts on their way into a {@link Residue}, each entered in its derivation. */
final class Additions {
  private final Residue before;
  private final Clauses clauses;
  private final Propagator propagator;
  private final Derivation derivation;

  /** The propagator does not know these clauses. */
  private final List<int[]> cuts = new ArrayList<>();

  private final BitSet inCut = new BitSet();
  private int cutLength;

  /** How much of the trail is in the derivation. */
  private int entered;

  Additions(Residue before) {
    this.before = before;
    clauses = before.open();
    propagator = new Propagator(clauses);
    derivation = before.derivation().continued();
    enterTrail();
  }

  /** Holds the units so far. Whoever assumes more must undo it. */
  Propagator propagator() {
    return propagator;
  }

  Derivation derivation() {
    return derivation;
  }

  /** The unit must be a step that {@link Derivation#add} allows. */
  void addUnit(int literal) {
    if (!propagator.hasConflict() && !propagator.isTrue(literal)) {
      derivation.add(literal);
      entered += propagator.isOpen(literal) ? 1 : 0;
      propagator.assume(literal);
      enterTrail();
    }
  }

  /** The clause must be in the derivation. */
  void addCut(int... clause) {
    assert clause.length > 1;
    cuts.add(clause);
    cutLength += clause.length;
    for (int literal : clause) {
      inCut.set(literal);
    }
  }

  boolean isInCut(int literal) {
    return inCut.get(literal);
  }

  /** The sizes of all cuts together. */
  int cutLength() {
    return cutLength;
  }

  /** Propagates units and makes pure literals true until there are none. */
  Residue settle() {
    if (cuts.isEmpty() && !propagator.hasConflict()) {
      new PureLiterals(clauses, propagator).exhaust(this::addUnit);
    }
    if (propagator.hasConflict()) {
      derivation.add();
      return new Residue(before.given(), IntList.of(0), Clauses.of(Cnf.empty(0)), derivation, true);
    }
    if (propagator.assigned() == 0 && cuts.isEmpty()) {
      return before;
    }
    IntList added = new IntArrayList(before.added());
    for (int i = 0; i < propagator.assigned(); i++) {
      Points.appendClause(added, propagator.trail(i));
    }
    IntList open = openClauses();
    for (int[] cut : cuts) {
      if (Arrays.stream(cut).noneMatch(propagator::isTrue)) {
        Points.appendClause(added, cut);
        Points.appendClause(open, Arrays.stream(cut).filter(propagator::isOpen).toArray());
      }
    }
    Clauses left = Clauses.of(new Cnf(clauses.variables(), open, List.of()));
    Residue after = new Residue(before.given(), added, left, derivation, false);
    return cuts.isEmpty() ? after : new Additions(after).settle();
  }

  private IntList openClauses() {
    IntList open = new IntArrayList();
    for (int clause = 0; clause < clauses.count(); clause++) {
      if (!propagator.satisfies(clause)) {
        for (int i = 0; i < clauses.size(clause); i++) {
          if (propagator.isOpen(clauses.literal(clause, i))) {
            open.add(Points.toDimacs(clauses.literal(clause, i)));
          }
        }
        open.add(0);
      }
    }
    return open;
  }

  /** With each unit on record, no deletion of a clause can take one away. */
  private void enterTrail() {
    while (!propagator.hasConflict() && entered < propagator.assigned()) {
      derivation.add(propagator.trail(entered++));
    }
  }
}
