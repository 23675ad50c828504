package symbreak.cli.standin;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import symbreak.cli.options.Failures;
import symbreak.cli.options.SolveFlags;
import symbreak.cli.options.SolveOption;
import symbreak.cli.options.UsageException;
import symbreak.cli.options.Values;
import symbreak.cli.solving.Solving;
import symbreak.cli.standin.Invocation.Kind;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Executables;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Words;

/** {@code bin/z3}, {@code bin/cvc4} and {@code bin/cvc5}: symbreak behind a solver's own flags. */
public final class StandIn {
  private static final String VARIABLE = "SYMBREAK_OPTIONS";
  private static final int COMMAND_NOT_FOUND = 127;
  private static final int Z3_MISSING_FILE = 108;
  private static final int Z3_MISUSE = 109;
  private static final String Z3_USAGE =
      """
      Usage: z3 [options] [-file:]file
      This is symbreak with its embedded Z3. It takes these options of z3:
        -smt2 -dimacs -in -model -st -nw -version -T:seconds -t:ms -v:level -memory:MB key=value
      """;

  private final List<String> arguments;
  private final SolveFlags own;

  private StandIn(List<String> arguments) throws IOException {
    this.arguments = arguments;
    String words = System.getenv(VARIABLE);
    try {
      own = new SolveFlags(Words.split(words == null ? "" : words));
      own.settings();
      for (SolveOption option :
          List.of(
              SolveOption.PROOF,
              SolveOption.CERTIFICATE,
              SolveOption.QUERY,
              SolveOption.MODEL,
              SolveOption.PROGRESS)) {
        own.refuse(option, "is not for a stand-in");
      }
      own.refuse(SolveOption.SAT_EXIT_CODES, "is not for a stand-in");
    } catch (UsageException e) {
      throw new UsageException(VARIABLE + ": " + e.getMessage());
    }
    if (!own.files().isEmpty()) {
      throw new UsageException(VARIABLE + " holds only options, not " + own.files().get(0));
    }
  }

  public static int run(String name, List<String> arguments)
      throws IOException, InterruptedException {
    Dialect[] choices = {Dialect.Z3, Dialect.CVC4, Dialect.CVC5};
    return new StandIn(arguments).poseAs(Values.choice("stand-in", name, choices), name);
  }

  private int poseAs(Dialect dialect, String name) throws IOException, InterruptedException {
    String chosen = own.value(SolveOption.BACKEND, name);
    String program;
    try {
      program = Executables.require(chosen);
    } catch (IOException missing) {
      if (dialect == Dialect.Z3 && (chosen.equals(name) || chosen.equals("embedded"))) {
        return poseAsZ3WithEmbedded(new Z3Arguments(arguments));
      }
      Failures.report(missing);
      return COMMAND_NOT_FOUND;
    }
    Invocation call =
        dialect == Dialect.Z3
            ? new Z3Arguments(arguments).invocation()
            : CvcArguments.parse(dialect, arguments);
    Backend backend = new Backend(dialect, program, call.flags());
    if (call.kind() == Kind.SHELL && InteractiveCvc.isKnown(backend)) {
      return InteractiveCvc.run(backend, solving(InteractiveCvc.lanes(backend), call), open("-"));
    }
    Solving solving = solving(backend, call);
    if (call.kind() == Kind.SMT_LIB) {
      return solving.script(open(call.file()));
    }
    if (call.kind() == Kind.DIMACS && call.isRaceable()) {
      return solving.cnfBesideZ3(arguments);
    }
    try (Solvers solvers = new Solvers(backend, 0, "")) {
      return solvers.runUnchanged(arguments);
    }
  }

  private int poseAsZ3WithEmbedded(Z3Arguments z3) throws IOException, InterruptedException {
    Invocation call = z3.invocation();
    if (z3.asksVersion()) {
      try (Solvers solvers = new Solvers(Backend.EMBEDDED, 0, "")) {
        System.out.println(solvers.version());
      }
      return 0;
    }
    if (z3.asksHelp()) {
      System.out.print(Z3_USAGE);
      return 0;
    }
    if (!z3.mistake().isEmpty()) {
      System.err.println("Error: " + z3.mistake() + "\nFor usage information: z3 -h");
      return Z3_MISUSE;
    }
    if (call.kind() == Kind.OTHER) {
      System.err.println("(error \"failed to open file '" + call.file() + "'\")");
      return Z3_MISSING_FILE;
    }
    Solving solving = solving(Backend.EMBEDDED.withFlags(call.flags()), call);
    InputStream input = open(call.file());
    return call.kind() == Kind.DIMACS ? solving.cnf(input) : solving.script(input);
  }

  private Solving solving(Backend backend, Invocation call) throws IOException {
    return new Solving(own.settings().backend(backend).standIn(true), call.file(), own);
  }

  /** The bytes as they are: a solver does not undo compression or byte-order marks. */
  private static InputStream open(String file) throws IOException {
    return file.equals("-") ? new FileInputStream(FileDescriptor.in) : new FileInputStream(file);
  }
}
