package symbreak.engine.process;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A solver and the flags it is started with.
 *
 * @param flags in the solver's own syntax, each one word; for the embedded Z3, z3's
 */
public record Backend(Dialect dialect, Program program, List<String> flags) {
  public static final Backend EMBEDDED = new Backend(Dialect.EMBEDDED, Carried.EMBEDDED, List.of());
  public static final Backend SMTINTERPOL =
      new Backend(Dialect.SMTINTERPOL, Carried.SMTINTERPOL, List.of());

  public static final String INCREMENTAL = "--incremental";

  /** Before the name of a file, the flag that has the embedded Z3 solve that CNF. */
  public static final String EMBEDDED_CNF = "-cnf:";

  /** An installed solver. */
  public Backend(Dialect dialect, String path, List<String> flags) {
    this(dialect, new Program.Installed(path), flags);
  }

  /**
   * The backend that {@code --backend} names: {@code embedded}, {@code smtinterpol}, or a command
   * line with shell-like quoting. z3, cvc4 and cvc5 get the flags that make them read a pipe.
   */
  public static Backend named(String description) throws IOException {
    if (description.equals("embedded")) {
      return EMBEDDED;
    }
    if (description.equals("smtinterpol")) {
      return SMTINTERPOL;
    }
    List<String> words =
        new File(description).isFile() ? List.of(description) : Words.split(description);
    if (words.isEmpty()) {
      throw new IOException("the backend's command line is empty");
    }
    Dialect dialect = Dialect.ofProgram(new File(words.get(0)).getName());
    String program = Executables.require(words.get(0));
    Backend backend = new Backend(dialect, program, words.subList(1, words.size()));
    String pipeFlag = dialect.controls().pipeFlag();
    return pipeFlag.isEmpty() ? backend : backend.withDefault(pipeFlag);
  }

  public Backend withFlags(List<String> others) {
    return new Backend(dialect, program, List.copyOf(others));
  }

  /** This backend with one more flag, placed first so that the others override it. */
  public Backend withDefault(String flag) {
    List<String> more = new ArrayList<>(flags);
    more.add(0, flag);
    return withFlags(more);
  }

  /** This backend without a flag. */
  Backend without(String flag) {
    return withFlags(flags.stream().filter(f -> !f.equals(flag)).toList());
  }

  public boolean isSatSolver() {
    return dialect == Dialect.DIMACS;
  }

  /** Throws if it is known to be a SAT solver. */
  public void requireSmtLib() throws IOException {
    if (isSatSolver()) {
      throw new IOException(name() + " is a SAT solver, and this input is not a DIMACS CNF");
    }
  }

  /** Whether it needs {@code --incremental} for more than one check. */
  public boolean isToldOfIncrementalUse() {
    return dialect.has(Trait.HAS_INCREMENTAL_FLAG);
  }

  /** One word for the solver, as in the names of lanes. */
  public String name() {
    return program.label();
  }

  /** The executable of an installed solver. */
  public String path() {
    return ((Program.Installed) program).path();
  }

  /** The limit that the flags put on the whole run, in milliseconds; 0 for none. */
  public long runLimitMillis() {
    return dialect.controls().runLimitUnit() * number(dialect.controls().runLimitFlag());
  }

  /** The limit that the flags put on each query, in milliseconds; 0 for none. */
  public long queryLimitMillis() {
    long limit = 0;
    for (String flag : dialect.controls().queryLimitFlags()) {
      limit = Math.max(limit, number(flag));
    }
    return limit;
  }

  /** The flags for a lane that starts late, with the run's limit cut to what is left of it. */
  List<String> flagsAfter(long elapsedMillis) {
    long limit = runLimitMillis();
    if (limit == 0) {
      return flags;
    }
    long left = Math.max(1, limit - elapsedMillis);
    List<String> cut = new ArrayList<>(flags);
    Controls controls = dialect.controls();
    cut.add(
        controls.runLimitFlag() + (left + controls.runLimitUnit() - 1) / controls.runLimitUnit());
    for (int i = flags.size() - 1; i >= 0; i--) {
      if (flags.get(i).startsWith(controls.runLimitFlag())) {
        cut.remove(i);
      }
    }
    return cut;
  }

  // Written out because the generated ones are slow in a cold JVM.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Backend that
        && dialect == that.dialect
        && program.equals(that.program)
        && flags.equals(that.flags);
  }

  @Override
  public int hashCode() {
    return program.hashCode();
  }

  /** The leading digits after the prefix in the last flag that has it, as the solvers read them. */
  private long number(String prefix) {
    long value = 0;
    for (String flag : flags) {
      if (flag.startsWith(prefix)) {
        value = Words.leadingNumber(flag, prefix.length());
      }
    }
    return value;
  }
}
