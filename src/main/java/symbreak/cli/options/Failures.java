package symbreak.cli.options;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.Locale;
import symbreak.logic.term.Declined;

/** Turns whatever went wrong into one line and an exit code. */
public final class Failures {
  static final int FAILURE = 1;
  private static final int MISUSE = 2;

  private Failures() {}

  public static int report(Throwable problem) {
    Throwable wrapped = problem instanceof UncheckedIOException ? problem.getCause() : null;
    Throwable cause = wrapped == null ? problem : wrapped;
    if (System.getenv("SYMBREAK_TRACE") != null) {
      problem.printStackTrace();
    }
    // Stdout tells of its own failure at the end.
    if (!(cause instanceof IOException && Stdout.STREAM.hasFailed())) {
      System.err.println("symbreak: " + describe(cause));
    }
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
}
