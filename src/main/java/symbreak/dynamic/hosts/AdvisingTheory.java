package symbreak.dynamic.hosts;

import de.uni_freiburg.informatik.ultimate.smtinterpol.dpll.Clause;
import de.uni_freiburg.informatik.ultimate.smtinterpol.dpll.DPLLAtom;
import de.uni_freiburg.informatik.ultimate.smtinterpol.dpll.DPLLEngine;
import de.uni_freiburg.informatik.ultimate.smtinterpol.dpll.Literal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import symbreak.dynamic.advice.Advice;
import symbreak.dynamic.advice.Adviser;

/**
 * An adviser as a theory of SMTInterpol's engine. It hears only of clauses that consist of its own
 * atoms. SMTInterpol adds definitions and valid lemmas to the formula and nothing else, so the
 * formula implies those clauses.
 */
final class AdvisingTheory extends IdleTheory {
  private static final int FOREIGN = -1;

  private final DPLLEngine engine;
  private final Literal[] atoms;
  private final Adviser adviser;
  private final Consumer<int[]> observer;
  private final Object2IntMap<Literal> numbers = new Object2IntOpenHashMap<>();
  private final Set<Clause> input = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The engine hides what it learns, but a learnt clause is a reason right after its conflict. */
  private boolean afterConflict;

  /** A clause that the engine has just been given, and the literal that it propagates. */
  private @Nullable Clause given;

  private @Nullable Literal implied;

  AdvisingTheory(DPLLEngine engine, Literal[] atoms, Advice advice, Consumer<int[]> observer) {
    this.engine = engine;
    this.atoms = atoms;
    this.observer = observer;
    adviser = advice.adviser(atoms.length, this::reasonOf);
    engine.getClauses().forEach(input::add);
    numbers.defaultReturnValue(FOREIGN);
    for (int literal = 0; literal < 2 * atoms.length; literal++) {
      numbers.put(literal(literal), literal);
      if (isTrue(literal(literal))) {
        adviser.assign(literal);
      }
    }
  }

  @Override
  public @Nullable Clause setLiteral(Literal literal) {
    int number = numbers.getInt(literal);
    if (number != FOREIGN) {
      adviser.assign(number);
      if (afterConflict && !input.contains(literal.getAtom().mExplanation)) {
        int[] reason = reasonOf(number);
        if (reason != null) {
          adviser.learnt(reason);
          afterConflict = false;
        }
      }
    }
    return null;
  }

  @Override
  public void backtrackLiteral(Literal literal) {
    int number = numbers.getInt(literal);
    // The engine does not report a literal if another theory has objected to it.
    if (number != FOREIGN && adviser.isTrue(number)) {
      adviser.backtrackTo(adviser.assigned() - 1);
    }
  }

  @Override
  public void backtrackStart() {
    afterConflict = true;
    implied = null;
  }

  /** Gives the engine clauses, up to the first that is unit or false. */
  @Override
  public @Nullable Clause checkpoint() {
    afterConflict = false;
    for (int[] advised = adviser.next(); advised != null; advised = adviser.next()) {
      observer.accept(advised);
      List<Literal> literals = Arrays.stream(advised).mapToObj(this::literal).distinct().toList();
      List<Literal> possible = literals.stream().filter(l -> !isTrue(l.negate())).toList();
      if (possible.stream().anyMatch(AdvisingTheory::isFinal)) {
        continue;
      }
      // An atom that SMTInterpol has folded to a constant cannot be in a clause.
      Clause clause =
          new Clause(literals.stream().filter(l -> !isFinal(l)).toArray(Literal[]::new));
      engine.learnClause(clause);
      if (possible.isEmpty()) {
        return clause;
      }
      if (possible.size() == 1 && !isTrue(possible.get(0))) {
        given = clause;
        implied = possible.get(0);
        break;
      }
    }
    return null;
  }

  @Override
  public @Nullable Literal getPropagatedLiteral() {
    Literal literal = implied;
    implied = null;
    // If another theory has made it false meanwhile, the engine's watches will find the conflict.
    if (literal == null || literal.getAtom().getDecideStatus() != null) {
      return null;
    }
    literal.getAtom().mExplanation = given;
    return literal;
  }

  private int @Nullable [] reasonOf(int number) {
    if (isTrue(literal(number)) && isFinal(literal(number))) {
      return new int[] {number};
    }
    if (!(literal(number).getAtom().mExplanation instanceof Clause reason)) {
      return null;
    }
    IntList clause = new IntArrayList(reason.getSize());
    for (int i = 0; i < reason.getSize(); i++) {
      Literal literal = reason.getLiteral(i);
      if (!isFinal(literal) || isTrue(literal)) {
        clause.add(numbers.getInt(literal));
      }
    }
    return clause.contains(FOREIGN) ? null : clause.toIntArray();
  }

  private Literal literal(int number) {
    return (number & 1) == 0 ? atoms[number >> 1] : atoms[number >> 1].negate();
  }

  private static boolean isTrue(Literal literal) {
    return literal.equals(literal.getAtom().getDecideStatus());
  }

  /** Whether it has its value before any decision. */
  private static boolean isFinal(Literal literal) {
    DPLLAtom atom = literal.getAtom();
    return atom.getDecideStatus() != null && atom.getDecideLevel() == 0;
  }
}
