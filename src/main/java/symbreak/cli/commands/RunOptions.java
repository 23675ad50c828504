package symbreak.cli.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import symbreak.cli.options.SolveFlags;
import symbreak.cli.options.Values;
import symbreak.format.smtlib.reading.Input;
import symbreak.session.Settings;

/** The query and the solvers of a command that works through a query in parts. */
final class RunOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "An SMT-LIB script or a CNF (default: standard input).")
  private String file = "-";

  @Option(
      names = "--query",
      paramLabel = "N",
      description = "Take the script's Nth check, counted from 1.")
  private @Nullable String query;

  @Option(
      names = "--backend",
      paramLabel = "SOLVER",
      description = "The solver, as for solving. A count asks it only about what is not finite.")
  @Nullable String backend;

  @Option(names = "--memory", paramLabel = "MB", description = "Memory limit of each solver.")
  @Nullable String memory;

  String name() {
    return Input.displayName(file);
  }

  byte[] bytes() throws IOException {
    return Input.read(file);
  }

  /** 0 if none is given. */
  int queryNumber() {
    return Values.queryNumber(query);
  }

  /** The options of solving mean what they do there, so they are read there. */
  Settings settings(
      @Nullable String jobs, int usualJobs, @Nullable String timeout, @Nullable String symmetry)
      throws IOException {
    List<String> words = new ArrayList<>(List.of("--jobs=" + (jobs == null ? usualJobs : jobs)));
    Optional.ofNullable(timeout).ifPresent(value -> words.add("--timeout=" + value));
    Optional.ofNullable(memory).ifPresent(value -> words.add("--memory=" + value));
    Optional.ofNullable(symmetry).ifPresent(value -> words.add("--symmetry=" + value));
    return new SolveFlags(words).settings().build();
  }
}
