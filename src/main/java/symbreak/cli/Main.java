package symbreak.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import symbreak.term.Declined;

/**
 * The {@code symbreak} command. Solving is the hot path and loads neither picocli nor the parser;
 * everything else goes through {@link Subcommands}.
 */
public final class Main {
  static final int FAILURE = 1;
  static final int MISUSE = 2;
  static final List<String> SUBCOMMANDS = List.of("detect", "break", "generate", "sweep", "report");

  private Main() {}

  public static void main(String[] arguments) {
    WarmUp.begin();
    int exitCode = run(List.of(arguments));
    System.out.flush();
    System.exit(exitCode);
  }

  /** Runs a command line, and turns whatever goes wrong into one line and an exit code. */
  static int run(List<String> arguments) {
    try {
      String first = arguments.isEmpty() ? "" : arguments.get(0);
      if (first.equals("stand-in") && arguments.size() > 1) {
        return StandIn.run(arguments.get(1), arguments.subList(2, arguments.size()));
      }
      if (SUBCOMMANDS.contains(first)) {
        return Subcommands.run(first, arguments.subList(1, arguments.size()));
      }
      return SolveCommand.run(arguments);
    } catch (Exception | OutOfMemoryError | StackOverflowError problem) {
      return report(problem);
    }
  }

  static int report(Throwable problem) {
    Throwable wrapped = problem instanceof UncheckedIOException ? problem.getCause() : null;
    Throwable cause = wrapped == null ? problem : wrapped;
    if (System.getenv("SYMBREAK_TRACE") != null) {
      problem.printStackTrace();
    }
    System.err.println("symbreak: " + describe(cause));
    return cause instanceof UsageException ? MISUSE : FAILURE;
  }

  private static String describe(Throwable problem) {
    if (problem instanceof OutOfMemoryError) {
      return "past the memory limit; raise it with SYMBREAK_JAVA_OPTS=-Xmx...";
    }
    if (problem instanceof StackOverflowError) {
      return "past the depth limit of the Java stack; raise it with SYMBREAK_JAVA_OPTS=-Xss...";
    }
    if (problem instanceof FileSystemException e && e.getReason() == null) {
      String kind = e.getClass().getSimpleName().replace("Exception", "");
      return e.getMessage()
          + ": "
          + kind.replaceAll("(?<=.)(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }
    boolean expected =
        problem instanceof UsageException
            || problem instanceof Declined
            || problem instanceof IOException
            || problem instanceof InvalidPathException;
    return expected
        ? String.valueOf(problem.getMessage())
        : "internal error: " + problem + " (SYMBREAK_TRACE=1 shows where)";
  }

  static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return "symbreak " + (version == null ? "(unpackaged)" : version);
  }
}
