package symbreak.cli.options;

import org.jspecify.annotations.Nullable;

/** The options of solving. This table drives both {@link SolveFlags} and the help text. */
public enum SolveOption {
  BACKEND(
      "SOLVER",
      "embedded (default, unless a newer z3 is on PATH), z3, cvc4, cvc5, smtinterpol, or any command line. For a CNF also kissat or cadical (default if on PATH), cryptominisat5 and minisat."),
  ALSO("SOLVER", "Race this solver too; repeatable, with the syntax of --backend."),
  TIMEOUT("SECONDS", "Answer unknown after this time, analysis included."),
  MEMORY("MB", "Memory limit of each lane, in megabytes, or in gigabytes with G."),
  SCHEDULE("NAME", "race (default), hybrid, plain or broken."),
  SYMMETRY("on|off", "With off, run the same lanes with no use of symmetry."),
  JOBS("N", "Lanes that run at one time (default: 2, and less if no core is free)."),
  SWITCH_AFTER("TIME", "The hybrid schedule's first phase: seconds, or a share such as 25%%."),
  FIRST("LANE", "The hybrid schedule's first lane: broken (default) or plain."),
  MODEL("", "Print the model after each sat."),
  CHECK_MODELS("", "Verify each sat answer against the original assertions."),
  CROSS_CHECK("", "Let the plain lane finish, and fail if it disagrees with the winner."),
  PROOF("OUT", "For a CNF: answer unsat only with a DSR proof, and write it to this file."),
  CERTIFICATE(
      "OUT",
      "Answer unsat only with a certificate, and write it to this file; also for an optimum. symbreak verify checks it."),
  QUERY("N", "With --certificate: answer only the script's Nth check, counted from 1."),
  SAT_EXIT_CODES(
      "",
      "For CNF, WCNF and OPB: exit with 10 for sat, 20 for unsat and 30 for an optimum, and print v lines as the competitions ask."),
  PROGRESS("", "Report each better solution and bound of an optimum on stderr, with its time."),
  STATS("", "Report phase times, sizes and the winning lane on stderr."),
  VERSION("", "Print the versions of symbreak and its solvers."),
  HELP("", "Print this text.");

  public final String valueLabel;

  /** A picocli format string. */
  public final String help;

  SolveOption(String valueLabel, String help) {
    this.valueLabel = valueLabel;
    this.help = help;
  }

  static @Nullable SolveOption named(String flag) {
    for (SolveOption option : values()) {
      if (option.flag().equals(flag)) {
        return option;
      }
    }
    return flag.equals("-h") ? HELP : flag.equals("-V") ? VERSION : null;
  }

  public String flag() {
    return "--" + Values.label(this);
  }

  public boolean takesValue() {
    return !valueLabel.isEmpty();
  }
}
