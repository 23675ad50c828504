package symbreak.dynamic.hosts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import symbreak.dynamic.advice.Advice;
import symbreak.format.dimacs.Cnf;

/**
 * The process of a host. It reads standard input, and without advice it is the bare solver.
 *
 * <p>Arguments: {@code smtinterpol}, {@code sat4j}, or {@code z3 MEGABYTES LIBRARY...}.
 */
public final class HostWorker {
  /** Both SMT solvers recurse on the depth of a term. Only touched pages cost memory. */
  private static final long STACK_BYTES = 128L << 20;

  private static final String ADVICE_COMMENT = "c advise ";

  private HostWorker() {}

  /** The input for Sat4j. */
  public static Cnf withAdvice(Cnf cnf, Advice advice) {
    return new Cnf(cnf.variables(), cnf.literals(), List.of(ADVICE_COMMENT + advice.text()));
  }

  /** For an SMT solver, the command that goes before the check. */
  public static String adviceCommand(List<String> atoms, Advice advice) {
    return "(advise (" + String.join(" ", atoms) + ") |" + advice.text() + "|)\n";
  }

  public static void main(String[] arguments) {
    new Thread(null, () -> serve(List.of(arguments)), "host", STACK_BYTES).start();
  }

  private static void serve(List<String> arguments) {
    PrintStream out = new PrintStream(new BufferedOutputStream(System.out), false, ISO_8859_1);
    int exitCode = 1;
    try {
      switch (arguments.get(0)) {
        case "z3" -> {
          SmtHost host = new Z3Host(arguments.get(1), arguments.subList(2, arguments.size()));
          new HostDialogue(host, out).run(System.in);
        }
        case "smtinterpol" ->
            new HostDialogue(new SmtInterpolHost(clause -> {}), out).run(System.in);
        case "sat4j" -> solveDimacs(out);
        default -> throw new IllegalArgumentException("no such host: " + arguments.get(0));
      }
      exitCode = 0;
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      System.err.println(e);
    } finally {
      out.flush();
      Runtime.getRuntime().halt(exitCode);
    }
  }

  /** Advice comes as a comment. */
  private static void solveDimacs(PrintStream out) throws IOException {
    Cnf cnf = Cnf.read(System.in, "<stdin>", warning -> {});
    Advice advice =
        cnf.comments().stream()
            .filter(comment -> comment.startsWith(ADVICE_COMMENT))
            .map(comment -> Advice.parse(comment.substring(ADVICE_COMMENT.length())))
            .findFirst()
            .orElse(Advice.NONE);
    Optional<BitSet> model = new Sat4jHost(cnf, advice, clause -> {}).solve();
    out.println(model.isPresent() ? "s SATISFIABLE" : "s UNSATISFIABLE");
    if (model.isPresent()) {
      out.print("v");
      for (int variable = 1; variable <= cnf.variables(); variable++) {
        out.print(model.get().get(variable) ? " " + variable : " -" + variable);
      }
      out.println(" 0");
    }
  }
}
