package symbreak.dynamic.hosts;

import com.microsoft.z3.Native;
import com.microsoft.z3.enumerations.Z3_decl_kind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import symbreak.dynamic.advice.Advice;
import symbreak.dynamic.advice.Adviser;
import symbreak.engine.process.Status;

/**
 * Z3's SMT core with a user propagator. That hook shows neither reasons nor learnt clauses, so only
 * {@link Technique#LAZY} has work here. Terms are plain pointers, which live as long as the
 * context: Z3's Java objects would cost more than the watching does.
 */
final class Z3Host implements SmtHost {
  private final long context;
  private final long parser;
  private final long solver;

  /** The memory limit is 0 for none. */
  Z3Host(String megabytes, List<String> libraries) {
    libraries.forEach(System::load);
    Native.globalParamSet("memory_max_size", megabytes);
    context = Native.mkContext(Native.mkConfig());
    Native.setInternalErrorHandler(context);
    parser = Native.mkParserContext(context);
    Native.parserContextIncRef(context, parser);
    solver = Native.mkSimpleSolver(context);
    Native.solverIncRef(context, solver);
  }

  @Override
  public void load(String commands) {
    for (long formula : parse(commands)) {
      Native.solverAssert(context, solver, formula);
    }
  }

  @Override
  public Status check(List<String> atoms, Advice advice) {
    if (!advice.isEmpty()) {
      long[] constants = Arrays.stream(terms(atoms)).map(this::asConstant).toArray();
      new Propagator(constants, advice.adviser(constants.length, Adviser.Reasons.NONE)).attach();
    }
    int answer = Native.solverCheck(context, solver);
    return answer == 0 ? Status.UNKNOWN : answer > 0 ? Status.SAT : Status.UNSAT;
  }

  @Override
  public List<String> values(List<String> terms) {
    long model = Native.solverGetModel(context, solver);
    Native.modelIncRef(context, model);
    List<String> values = new ArrayList<>();
    for (long term : terms(terms)) {
      Native.LongPtr value = new Native.LongPtr();
      if (!Native.modelEval(context, model, term, true, value)) {
        throw new IllegalStateException("a term has no value");
      }
      values.add(Native.astToString(context, value.value));
    }
    return values;
  }

  /** Z3 rewrites a theory atom before the search, so a new constant stands for it. */
  private long asConstant(long atom) {
    if (Native.isApp(context, atom)
        && Native.getAppNumArgs(context, atom) == 0
        && Native.getDeclKind(context, Native.getAppDecl(context, atom))
            == Z3_decl_kind.Z3_OP_UNINTERPRETED.toInt()) {
      return atom;
    }
    long constant = Native.mkFreshConst(context, "watched", Native.mkBoolSort(context));
    Native.solverAssert(context, solver, Native.mkEq(context, constant, atom));
    return constant;
  }

  private long[] terms(List<String> texts) {
    return Arrays.stream(parse(SmtHost.asAssertions(texts)))
        .map(equation -> Native.getAppArg(context, equation, 0))
        .toArray();
  }

  private long[] parse(String commands) {
    long vector = Native.parserContextFromString(context, parser, commands);
    Native.astVectorIncRef(context, vector);
    long[] assertions = new long[Native.astVectorSize(context, vector)];
    Arrays.setAll(assertions, i -> Native.astVectorGet(context, vector, i));
    return assertions;
  }

  private final class Propagator extends Native.UserPropagatorBase {
    private final long[] constants;
    private final Adviser adviser;
    private final Long2IntMap atoms = new Long2IntOpenHashMap();
    private final IntArrayList levelStarts = new IntArrayList();
    private final long truth = Native.mkTrue(context);
    private final long falsity = Native.mkFalse(context);
    private boolean ended;

    Propagator(long[] constants, Adviser adviser) {
      super(context, Z3Host.this.solver);
      this.constants = constants;
      this.adviser = adviser;
    }

    void attach() {
      registerFixed();
      for (int atom = 0; atom < constants.length; atom++) {
        atoms.put(constants[atom], atom);
        Native.propagateAdd(this, context, Z3Host.this.solver, javainfo, constants[atom]);
      }
    }

    @Override
    protected void fixedWrapper(long constant, long value) {
      int literal = 2 * atoms.get(constant) + (value == truth ? 0 : 1);
      if (ended || adviser.isTrue(literal)) {
        return;
      }
      adviser.assign(literal);
      int[] conflict = adviser.next();
      if (conflict != null) {
        // Z3 takes a conflict as the constants whose present values imply false.
        long[] fixed = Arrays.stream(conflict).mapToLong(other -> constants[other >> 1]).toArray();
        long[] none = {};
        Native.propagateConsequence(
            this,
            context,
            Z3Host.this.solver,
            javainfo,
            fixed.length,
            fixed,
            0,
            none,
            none,
            falsity);
      }
    }

    @Override
    protected void pushWrapper() {
      levelStarts.push(adviser.assigned());
    }

    @Override
    protected void popWrapper(int levels) {
      if (!ended) {
        int level = levelStarts.size() - levels;
        adviser.backtrackTo(levelStarts.getInt(level));
        levelStarts.size(level);
      }
    }

    /**
     * Z3 makes a second solver to check a model of quantifiers, and its Java API then mixes the
     * levels of both. A conflict raised on a wrong trail would be unsound, so the watch ends.
     */
    @Override
    protected Native.UserPropagatorBase freshWrapper(long otherContext) {
      ended = true;
      return this;
    }

    @Override
    protected void finWrapper() {}

    @Override
    protected void eqWrapper(long left, long right) {}

    @Override
    protected void createdWrapper(long term) {}

    @Override
    protected void decideWrapper(long term, int bit, boolean phase) {}
  }
}
