package symbreak.engine.process;

import java.util.List;

/**
 * How a solver spells the settings that we read or make. A flag is given up to its value, and is
 * empty if there is none.
 *
 * @param pipeFlag makes it read SMT-LIB from a pipe
 * @param runLimitUnit the milliseconds in one unit of the run's limit
 * @param queryLimitFlags limit each query, in milliseconds, as does the option
 * @param memoryFlag takes megabytes
 */
public record Controls(
    String pipeFlag,
    String runLimitFlag,
    int runLimitUnit,
    List<String> queryLimitFlags,
    String queryLimitOption,
    String memoryFlag) {
  static final Controls Z3 =
      new Controls("-in", "-T:", 1000, List.of("-t:", "timeout="), ":timeout", "-memory:");
  static final Controls CVC =
      new Controls("--lang=smt2", "--tlimit=", 1, List.of("--tlimit-per="), ":tlimit-per", "");

  /** A program of another name may be a wrapper of one of those. */
  static final Controls GUESSED =
      new Controls("", "--tlimit=", 1, List.of("--tlimit-per="), ":timeout", "");
}
