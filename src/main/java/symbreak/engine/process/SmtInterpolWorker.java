package symbreak.engine.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.option.OptionMap;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.GetValueResult;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.ParseEnvironment;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.CommandSplitter;

/**
 * SMTInterpol on standard input, with the defaults of z3 that scripts rely on: no {@code success}
 * lines, models on, and {@code set-logic} optional.
 */
final class SmtInterpolWorker {
  private static final int OUT_OF_MEMORY = 101;

  private SmtInterpolWorker() {}

  static List<String> command(int megabytes) {
    String classPath = Jvm.classPathOf(SmtInterpolWorker.class, SMTInterpol.class);
    String heap = megabytes > 0 ? "-Xmx" + megabytes + "m" : "-XX:MaxRAMPercentage=25";
    List<String> command = Jvm.command(classPath, heap, "-Xss64m", "-Dfile.encoding=ISO-8859-1");
    command.add(SmtInterpolWorker.class.getName());
    return command;
  }

  public static void main(String[] arguments) {
    OptionMap options = new OptionMap(new DefaultLogger(), true);
    options.set(":verbosity", 2);
    options.set(":print-success", false);
    options.set(":produce-models", true);
    options.started();
    SMTInterpol solver = new LenientSmtInterpol(options);
    try {
      new FrontEnd(solver, options).parseStream(new ScriptReader(solver), "<stdin>");
    } catch (OutOfMemoryError | StackOverflowError e) {
      System.err.println("(error \"out of memory\")");
      Runtime.getRuntime().halt(OUT_OF_MEMORY);
    }
  }

  /** This release of SMTInterpol leaves out the last bracket of its reply to get-value. */
  private static final class FrontEnd extends ParseEnvironment {
    FrontEnd(SMTInterpol solver, OptionMap options) {
      super(solver, options);
    }

    @Override
    public void printResponse(Object response) {
      super.printResponse(response instanceof GetValueResult ? response + ")" : response);
    }
  }

  /** Hands over one command at a time, and sets a logic before the first that needs one. */
  private static final class ScriptReader extends Reader {
    private final CommandSplitter commands = new CommandSplitter(System.in);
    private final SMTInterpol solver;
    private Reader current = Reader.nullReader();

    ScriptReader(SMTInterpol solver) {
      this.solver = solver;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      int count = current.read(target, offset, length);
      if (count >= 0) {
        return count;
      }
      Command command = commands.next();
      if (command == null) {
        return -1;
      }
      if (solver.getTheory() == null && needsLogic(command.name())) {
        solver.setLogic("ALL");
      }
      current = new StringReader(new String(command.bytes(), ISO_8859_1));
      return current.read(target, offset, length);
    }

    private static boolean needsLogic(String name) {
      return name.startsWith("de") || name.startsWith("check") || name.matches("assert|push");
    }

    @Override
    public void close() {}
  }
}
