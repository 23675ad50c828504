package symbreak.cli.standin;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import symbreak.backend.Solvers;

/** Gives z3's own DIMACS front end, which reads much faster than ours, the first try at a CNF. */
public final class Z3Dimacs {
  private Z3Dimacs() {}

  /** z3's exit code if it has dealt with the call; nothing if the CNF is to be raced. */
  static OptionalInt run(Solvers solvers, List<String> arguments, Invocation call)
      throws IOException, InterruptedException {
    if (!needsThatFrontEnd(solvers, call) && canBeReadTwice(call.file())) {
      List<String> hurried = new ArrayList<>(arguments);
      hurried.removeIf(word -> word.startsWith("-T:"));
      hurried.add(0, "-T:1");
      String output = solvers.outputOf(hurried);
      if (output.startsWith("timeout")) {
        return OptionalInt.empty();
      }
      if (isWholeAnswer(output)) {
        System.out.writeBytes(output.getBytes(StandardCharsets.ISO_8859_1));
        return OptionalInt.of(0);
      }
    }
    return OptionalInt.of(solvers.runUnchanged(arguments));
  }

  private static boolean needsThatFrontEnd(Solvers solvers, Invocation call) {
    return solvers.backend().wantsCertificates()
        || call.flags().stream().anyMatch(flag -> flag.equals("-st") || flag.contains("dimacs."));
  }

  /** A name for one of our descriptors would mean another file to z3. */
  private static boolean canBeReadTwice(String file) {
    return !file.equals("-")
        && new File(file).isFile()
        && !file.matches("/(dev/(std|fd/)|proc/).*");
  }

  /** The time limit may strike while z3 prints its model. */
  public static boolean isWholeAnswer(String output) {
    boolean whole = output.endsWith("\n") && !output.contains("timeout");
    return whole
        && (output.startsWith("s UNSATISFIABLE\n") || output.startsWith("s SATISFIABLE\nv"));
  }
}
