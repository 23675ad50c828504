package symbreak.format.smtlib.typing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import symbreak.format.smtlib.reading.Limits;
import symbreak.logic.term.Dag;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;

/**
 * Puts a term that was built in one place into another: a definition's body at a call, or a {@code
 * let} value under a quantifier.
 *
 * <p>A variable is named by the number of variables bound before it, so the binders inside the term
 * are renumbered to follow those around its new place. Every binder then has higher levels than any
 * variable that is free under it: nothing is captured, and equal formulas are equal terms.
 */
public final class Expander {
  private static final int[] NO_ARGUMENTS = {};

  private final Terms terms;
  private final long limit;
  private long work;

  /** Terms below {@code classified} that contain a variable, and those that contain a binder. */
  private final BitSet withVariable = new BitSet();

  private final BitSet withBinder = new BitSet();
  private int classified;

  /** Each substitution made so far, and its result at the same index. */
  private final Dag calls = new Dag();

  private final IntArrayList results = new IntArrayList();

  public Expander(Terms terms, long scriptBytes) {
    this.terms = terms;
    limit = Limits.EXPANSION + scriptBytes;
  }

  public boolean hasVariable(int term) {
    classify();
    return withVariable.get(term);
  }

  /** A term that was built under {@code from} variables, for use under {@code to} of them. */
  public int move(int term, int from, int to) {
    if (from == to) {
      return term;
    }
    classify();
    return withBinder.get(term) ? substitute(term, from, NO_ARGUMENTS, to) : term;
  }

  /** A definition's body with these arguments, for use under {@code depth} variables. */
  public int call(int body, int[] arguments, int depth) {
    return arguments.length == 0 ? move(body, 0, depth) : substitute(body, 0, arguments, depth);
  }

  /** Adds the id of every declared symbol in a term. */
  public void collectSymbols(int root, IntList symbols) {
    IntSet seen = new IntOpenHashSet();
    IntArrayList pending = IntArrayList.of(root);
    while (!pending.isEmpty()) {
      int term = pending.popInt();
      charge(1);
      if (seen.add(term)) {
        if (terms.op(term) == Op.APPLY) {
          symbols.add(terms.symbol(term).id());
        }
        pending.addElements(pending.size(), terms.arguments(term));
      }
    }
  }

  private int substitute(int body, int kept, int[] arguments, int depth) {
    if (!hasVariable(body)) {
      return body;
    }
    int[] key = Arrays.copyOf(arguments, arguments.length + 1);
    key[arguments.length] = kept;
    int known = calls.find(depth, body, key);
    if (known != Dag.ABSENT) {
      return results.getInt(known);
    }
    int result = new Substitution(kept, arguments, depth).applyTo(body);
    calls.intern(depth, body, key, 0, key.length);
    results.add(result);
    return result;
  }

  private void classify() {
    for (; classified < terms.size(); classified++) {
      Op op = terms.op(classified);
      boolean variable = op == Op.VARIABLE;
      boolean binder = op.binds();
      for (int i = 0; i < terms.arity(classified); i++) {
        variable |= withVariable.get(terms.argument(classified, i));
        binder |= withBinder.get(terms.argument(classified, i));
      }
      if (variable) {
        withVariable.set(classified);
      }
      if (binder) {
        withBinder.set(classified);
      }
    }
  }

  private void charge(int steps) {
    work += steps;
    if (work > limit) {
      throw new Declined("definitions expand past the expansion limit of " + limit + " subterms");
    }
    Declined.ifInterrupted();
  }

  /**
   * Leaves the first {@code kept} levels alone, replaces the next by the arguments, and renumbers
   * the rest from {@code depth}. A place is a subterm and the number of variables that the body
   * binds around it, which matters only when an argument has binders to renumber in turn.
   */
  private final class Substitution {
    private final int kept;
    private final int[] arguments;
    private final int depth;
    private final boolean placeMatters;
    private final Long2IntOpenHashMap done = new Long2IntOpenHashMap();

    Substitution(int kept, int[] arguments, int depth) {
      this.kept = kept;
      this.arguments = arguments;
      this.depth = depth;
      boolean anyBinder = false;
      for (int argument : arguments) {
        anyBinder |= withBinder.get(argument);
      }
      placeMatters = anyBinder;
      done.defaultReturnValue(Dag.ABSENT);
    }

    int applyTo(int body) {
      LongArrayList pending = LongArrayList.of(place(body, 0));
      while (!pending.isEmpty()) {
        long place = pending.topLong();
        int result = done.get(place);
        if (result == Dag.ABSENT) {
          result = rewrite((int) place, (int) (place >>> Integer.SIZE), pending);
        }
        if (result != Dag.ABSENT) {
          done.put(pending.popLong(), result);
        }
      }
      return done.get(place(body, 0));
    }

    /** The result, or absent after scheduling the children that have none yet. */
    private int rewrite(int term, int inner, LongArrayList pending) {
      if (terms.op(term) == Op.VARIABLE) {
        return variable(term, inner);
      }
      int[] children = terms.arguments(term);
      int below = placeMatters && terms.op(term).binds() ? inner + children.length - 1 : inner;
      boolean ready = true;
      for (int i = 0; i < children.length; i++) {
        if (withVariable.get(children[i])) {
          long place = place(children[i], below);
          children[i] = done.get(place);
          if (children[i] == Dag.ABSENT) {
            pending.add(place);
            ready = false;
          }
        }
      }
      if (!ready) {
        return Dag.ABSENT;
      }
      charge(children.length);
      return terms.withArguments(term, children);
    }

    private int variable(int variable, int inner) {
      int position = terms.level(variable) - kept;
      if (position < 0) {
        return variable;
      }
      return position < arguments.length
          ? move(arguments[position], depth, depth + inner)
          : terms.variable(depth + position - arguments.length, terms.sort(variable));
    }

    private static long place(int term, int inner) {
      return (long) inner << Integer.SIZE | term;
    }
  }
}
