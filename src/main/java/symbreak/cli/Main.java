package symbreak.cli;

import java.io.PrintStream;
import java.util.List;
import symbreak.cli.commands.Commands;
import symbreak.cli.options.Failures;
import symbreak.cli.options.Stdout;
import symbreak.cli.standin.StandIn;

/** The {@code symbreak} command, which the stand-ins call too. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    WarmUp.begin();
    System.setOut(new PrintStream(Stdout.STREAM, true));
    int exitCode = run(List.of(arguments));
    System.out.flush();
    System.exit(Stdout.STREAM.conclude(exitCode));
  }

  /** Runs a command line, and turns whatever goes wrong into one line and an exit code. */
  static int run(List<String> arguments) {
    try {
      if (arguments.size() > 1 && arguments.get(0).equals("stand-in")) {
        return StandIn.run(arguments.get(1), arguments.subList(2, arguments.size()));
      }
      return Commands.run(arguments);
    } catch (Exception | OutOfMemoryError | StackOverflowError problem) {
      return Failures.report(problem);
    }
  }
}
