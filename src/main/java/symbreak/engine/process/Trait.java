package symbreak.engine.process;

/** A way in which some solvers differ from one that only follows SMT-LIB 2.6. */
public enum Trait {
  // How it is started.

  /** It is a library in a worker of ours, without its program's options, limits and exit codes. */
  LACKS_FRONT_END,
  /** Its program knows {@code --version}. */
  HAS_VERSION_FLAG,
  /** It keeps no model unless it is started with {@code --produce-models}, or told by option. */
  HAS_MODELS_FLAG,
  /** With no file and no language, it reads SMT-LIB. */
  EXPECTS_SMT_LIB,
  /** One process takes one check and no scope, unless it is started with {@code --incremental}. */
  HAS_INCREMENTAL_FLAG,
  /** The option {@code :incremental} does the same as that flag. */
  HAS_INCREMENTAL_OPTION,
  /** With that flag it may refuse a logic with quantifiers. */
  QUANTIFIERS_EXCLUDE_INCREMENTAL_USE,

  // How it reads and replies.

  /** It acts on its input only in full blocks of 1024 bytes. */
  READS_IN_BLOCKS,
  /** It acts on a command once it has seen one more character, and not at the end of the line. */
  READS_ONE_AHEAD,
  /** A backslash escapes a bar in a quoted symbol. */
  ESCAPES_BARS,
  /** It reads a pipe line by line, and words its parse errors otherwise than for a file. */
  PARSES_PIPES_BY_LINE,
  /** Its messages count the lines of a pipe from 0, and those of a file from 1. */
  COUNTS_PIPE_LINES_FROM_ZERO,
  STOPS_AT_PARSE_ERROR,
  /** It goes on after an error, and exits with 1 in the end. */
  REMEMBERS_ERRORS,
  /** No {@code success} ever follows an {@code echo}. */
  ECHOES_WITHOUT_SUCCESS,
  /** It appends to the file of {@code :regular-output-channel}, or else is back on stdout. */
  APPENDS_TO_CHANNEL,
  /** Its interactive shell prints a banner and prompts, and echoes each line. */
  SHELL_ECHOES,
  /** Its interactive shell ignores a last line that does not end. */
  SHELL_NEEDS_LINE_END,
  /** At its limit on the run it prints {@code timeout} and exits. */
  SAYS_TIMEOUT,
  /** What it does at its limit on the run depends on its state, so that is left to it. */
  KEEPS_OWN_DEADLINE,

  // What it keeps.

  /** It holds every later check to a {@code :status}, and not just the next. */
  KEEPS_STATUS,
  /** Levels and declarations outlive {@code reset-assertions}, and options {@code reset}. */
  KEEPS_STATE_OVER_RESETS,
  /**
   * A definition can cost it a model that it has not built. It builds one when asked, in a
   * nonlinear check, and in every check after a {@code get-model}.
   */
  BUILDS_MODEL_LATE,
  /** If it first builds a model after a definition or an assertion, the values can be wrong. */
  SPOILS_UNBUILT_MODEL,
  /** None of its own commands depends on the last model, as {@code block-model} does. */
  EXTENSIONS_NEED_NO_MODEL,

  // How it solves.

  /** It has no {@code check-sat-assuming}. */
  LACKS_ASSUMPTIONS,
  /** Once it has refuted some assumptions, it refutes every later check, or crashes for a core. */
  STAYS_REFUTED,
  /** It makes no random choice, whatever the seed, without {@code :random-freq}. */
  NEEDS_RANDOM_FREQUENCY,
  /** A {@code push} or an option makes it solve in another way. */
  HAS_MODES,
  /** It has {@code pbge} and its kin. */
  HAS_PSEUDO_BOOLEANS,
  /** It has objectives and soft constraints. Of a solver that we do not know, neither is said. */
  OPTIMISES,
  LACKS_OBJECTIVES,
  /** A soft constraint that omits an attribute inherits it, even across a reset. */
  INHERITS_SOFT_ATTRIBUTES,
  /** Under assumptions it can misreport a cost that added formulas decide. */
  MISREPORTS_ASSUMED_COSTS,
  /** Its optimiser can stop short on linear reals, or spoil one objective for the next. */
  LOSES_VERTICES
}
