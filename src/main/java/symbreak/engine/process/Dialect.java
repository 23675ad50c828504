package symbreak.engine.process;

import static symbreak.engine.process.Trait.APPENDS_TO_CHANNEL;
import static symbreak.engine.process.Trait.BUILDS_MODEL_LATE;
import static symbreak.engine.process.Trait.COUNTS_PIPE_LINES_FROM_ZERO;
import static symbreak.engine.process.Trait.ECHOES_WITHOUT_SUCCESS;
import static symbreak.engine.process.Trait.ESCAPES_BARS;
import static symbreak.engine.process.Trait.EXPECTS_SMT_LIB;
import static symbreak.engine.process.Trait.EXTENSIONS_NEED_NO_MODEL;
import static symbreak.engine.process.Trait.HAS_INCREMENTAL_FLAG;
import static symbreak.engine.process.Trait.HAS_INCREMENTAL_OPTION;
import static symbreak.engine.process.Trait.HAS_MODELS_FLAG;
import static symbreak.engine.process.Trait.HAS_MODES;
import static symbreak.engine.process.Trait.HAS_PSEUDO_BOOLEANS;
import static symbreak.engine.process.Trait.HAS_VERSION_FLAG;
import static symbreak.engine.process.Trait.INHERITS_SOFT_ATTRIBUTES;
import static symbreak.engine.process.Trait.KEEPS_OWN_DEADLINE;
import static symbreak.engine.process.Trait.KEEPS_STATE_OVER_RESETS;
import static symbreak.engine.process.Trait.KEEPS_STATUS;
import static symbreak.engine.process.Trait.LACKS_ASSUMPTIONS;
import static symbreak.engine.process.Trait.LACKS_FRONT_END;
import static symbreak.engine.process.Trait.LACKS_OBJECTIVES;
import static symbreak.engine.process.Trait.LOSES_VERTICES;
import static symbreak.engine.process.Trait.MISREPORTS_ASSUMED_COSTS;
import static symbreak.engine.process.Trait.NEEDS_RANDOM_FREQUENCY;
import static symbreak.engine.process.Trait.OPTIMISES;
import static symbreak.engine.process.Trait.PARSES_PIPES_BY_LINE;
import static symbreak.engine.process.Trait.QUANTIFIERS_EXCLUDE_INCREMENTAL_USE;
import static symbreak.engine.process.Trait.READS_IN_BLOCKS;
import static symbreak.engine.process.Trait.READS_ONE_AHEAD;
import static symbreak.engine.process.Trait.REMEMBERS_ERRORS;
import static symbreak.engine.process.Trait.SAYS_TIMEOUT;
import static symbreak.engine.process.Trait.SHELL_ECHOES;
import static symbreak.engine.process.Trait.SHELL_NEEDS_LINE_END;
import static symbreak.engine.process.Trait.SPOILS_UNBUILT_MODEL;
import static symbreak.engine.process.Trait.STAYS_REFUTED;
import static symbreak.engine.process.Trait.STOPS_AT_PARSE_ERROR;

import java.util.Arrays;
import java.util.List;

/**
 * What we know of each solver: how it spells its settings, its options for a seed, and its {@link
 * Trait}s. Ask for the fact that you need, and never for the solver.
 *
 * <p>A program's name gives the row of its oldest version, since asking for the version costs a
 * process. Where the rows differ in a fact, ask {@link Solvers#exactDialect}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum Dialect {
  /** Z3 from our own jars, in a worker process. */
  EMBEDDED(Controls.Z3, Family.Z3_SEEDS, Family.Z3, LACKS_FRONT_END, READS_IN_BLOCKS),
  Z3(
      Controls.Z3,
      Family.Z3_SEEDS,
      Family.Z3,
      HAS_VERSION_FLAG,
      INHERITS_SOFT_ATTRIBUTES,
      MISREPORTS_ASSUMED_COSTS,
      LOSES_VERTICES),
  /** From version 5. */
  CURRENT_Z3(Controls.Z3, Family.Z3_SEEDS, Family.Z3, HAS_VERSION_FLAG),
  CVC4(
      Controls.CVC,
      List.of(":seed", ":random-seed"),
      Family.CVC,
      COUNTS_PIPE_LINES_FROM_ZERO,
      SHELL_ECHOES,
      BUILDS_MODEL_LATE),
  CVC5(
      Controls.CVC,
      Family.CVC5_SEEDS,
      Family.CVC,
      COUNTS_PIPE_LINES_FROM_ZERO,
      EXPECTS_SMT_LIB,
      SHELL_NEEDS_LINE_END,
      SPOILS_UNBUILT_MODEL),
  /** From version 1.0.6, which has a new parser. */
  CURRENT_CVC5(
      Controls.CVC,
      Family.CVC5_SEEDS,
      Family.CVC,
      EXPECTS_SMT_LIB,
      SHELL_NEEDS_LINE_END,
      SPOILS_UNBUILT_MODEL),
  /** SMTInterpol from our own jars, in a worker process. */
  SMTINTERPOL(":random-seed", LACKS_OBJECTIVES, STAYS_REFUTED),
  YICES(
      ":random-seed", LACKS_OBJECTIVES, HAS_INCREMENTAL_FLAG, QUANTIFIERS_EXCLUDE_INCREMENTAL_USE),
  OPENSMT(":random-seed", LACKS_OBJECTIVES, LACKS_ASSUMPTIONS),
  BITWUZLA(":seed", LACKS_OBJECTIVES, HAS_MODELS_FLAG),
  /** kissat, cadical, cryptominisat5 or minisat, which read no SMT-LIB. */
  DIMACS(""),
  /** Any program that reads SMT-LIB 2.6 from standard input. */
  OTHER(":random-seed");

  /** What the versions of one solver share. */
  private static final class Family {
    static final List<String> Z3_SEEDS =
        List.of(":smt.random_seed", ":sat.random_seed", ":nlsat.seed");
    static final List<String> CVC5_SEEDS = List.of(":seed", ":sat-random-seed");
    static final List<Trait> Z3 =
        List.of(
            READS_ONE_AHEAD,
            ESCAPES_BARS,
            REMEMBERS_ERRORS,
            ECHOES_WITHOUT_SUCCESS,
            APPENDS_TO_CHANNEL,
            SAYS_TIMEOUT,
            KEEPS_STATUS,
            KEEPS_STATE_OVER_RESETS,
            EXTENSIONS_NEED_NO_MODEL,
            HAS_MODES,
            HAS_PSEUDO_BOOLEANS,
            OPTIMISES);
    static final List<Trait> CVC =
        List.of(
            HAS_VERSION_FLAG,
            HAS_MODELS_FLAG,
            HAS_INCREMENTAL_FLAG,
            HAS_INCREMENTAL_OPTION,
            PARSES_PIPES_BY_LINE,
            STOPS_AT_PARSE_ERROR,
            KEEPS_OWN_DEADLINE,
            NEEDS_RANDOM_FREQUENCY,
            LACKS_OBJECTIVES);
  }

  private final Controls controls;
  private final List<String> seeds;
  private final long traits;

  Dialect(String seed, Trait... traits) {
    this(Controls.GUESSED, List.of(seed), List.of(), traits);
  }

  Dialect(Controls controls, List<String> seeds, List<Trait> shared, Trait... own) {
    this.controls = controls;
    this.seeds = seeds;
    traits = bits(shared) | bits(List.of(own));
  }

  private static long bits(List<Trait> traits) {
    long bits = 0;
    for (Trait trait : traits) {
      bits |= bit(trait);
    }
    return bits;
  }

  @SuppressWarnings("EnumOrdinal") // An EnumSet reflects on its class, which slows the start.
  private static long bit(Trait trait) {
    return 1L << trait.ordinal();
  }

  /** The row for a program's file name. */
  static Dialect ofProgram(String name) {
    return switch (name) {
      case "z3" -> Z3;
      case "cvc4" -> CVC4;
      case "cvc5" -> CVC5;
      case "opensmt" -> OPENSMT;
      case "bitwuzla" -> BITWUZLA;
      case "kissat", "cadical", "cryptominisat", "cryptominisat5", "minisat" -> DIMACS;
      default -> name.startsWith("yices") ? YICES : OTHER;
    };
  }

  /** Whether {@link #inVersion} can give another row. */
  boolean dependsOnVersion() {
    return inVersion(Integer.MAX_VALUE) != this;
  }

  /** The row for a version of this solver, as its numbers from the major one down. */
  Dialect inVersion(int... version) {
    return switch (this) {
      case Z3 -> Arrays.compare(version, new int[] {5}) >= 0 ? CURRENT_Z3 : this;
      case CVC5 -> Arrays.compare(version, new int[] {1, 0, 6}) >= 0 ? CURRENT_CVC5 : this;
      default -> this;
    };
  }

  public boolean has(Trait trait) {
    return (traits & bit(trait)) != 0;
  }

  public Controls controls() {
    return controls;
  }

  /** Whether a check under assumptions works, and leaves the solver fit for more. */
  public boolean takesAssumptions() {
    return !has(LACKS_ASSUMPTIONS) && !has(STAYS_REFUTED);
  }

  /** The command that allows more than one check; empty if there is none. */
  public String incrementalOption() {
    return has(HAS_INCREMENTAL_OPTION) ? "(set-option :incremental true)" : "";
  }

  /**
   * Commands that change the solver's random choices; valid before {@code set-logic}.
   *
   * @param settings the user's flags and options
   */
  public String reseed(int seed, List<String> settings) {
    // In its safe modes cvc5 dies at an expert option, and at a second one that is not common.
    boolean safe = settings.stream().anyMatch(Dialect::asksForSafeMode);
    StringBuilder commands = new StringBuilder();
    for (String keyword : safe ? seeds.subList(0, 1) : seeds) {
      commands.append("(set-option ").append(keyword).append(' ').append(seed).append(')');
    }
    return commands
        + (has(NEEDS_RANDOM_FREQUENCY) && !safe ? "(set-option :random-freq 0.005)" : "");
  }

  private static boolean asksForSafeMode(String setting) {
    return (setting.contains("--safe-") || setting.contains(":safe-"))
        && !setting.contains("unrestricted");
  }
}
