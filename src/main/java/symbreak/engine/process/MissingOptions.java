package symbreak.engine.process;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import symbreak.format.smtlib.reading.Command;

/**
 * The two options that Z3 refuses as a library, supplied from outside. For {@code
 * :global-declarations}, the declarations that a {@code pop} removes are made again. For {@code
 * :produce-assertions}, {@code get-assertions} becomes an {@code echo}.
 *
 * <p>As a library Z3 also keeps defined constants over a {@code reset}, and lists them in every
 * later model. A {@code pop} does remove them, so they are defined once more in a scope.
 */
final class MissingOptions {
  /** Has the same reply as an option that is accepted. */
  private static final String NO_OPERATION = "(set-info :notes \"\")";

  private record Scoped(Command command, long depth) {}

  /** The commands in force that introduce a name, assertions with {@code :named} among them. */
  private final Deque<Scoped> declarations = new ArrayDeque<>();

  private final Deque<Scoped> assertions = new ArrayDeque<>();
  private boolean globalDeclarations;
  private boolean produceAssertions;
  private boolean redirected;
  private long depth;

  /** What Z3 must get in place of a command; empty if the command itself will do. */
  String substituteFor(String name, Command command) {
    if (name.equals("get-assertions") && produceAssertions) {
      List<String> terms = new ArrayList<>();
      for (Scoped assertion : assertions) {
        terms.addAll(Arguments.of(assertion.command()));
      }
      return "(echo \"(" + String.join("\n ", terms).replace("\"", "\"\"") + ")\")";
    }
    if (!name.equals("set-option")) {
      return "";
    }
    String channel = Arguments.optionValue(command, ":regular-output-channel");
    redirected = channel.isEmpty() ? redirected : !channel.equals("\"stdout\"");
    String global = Arguments.optionValue(command, ":global-declarations", ":global-decls");
    String produce = Arguments.optionValue(command, ":produce-assertions", ":interactive-mode");
    if (!List.of("true", "false").contains(global + produce)) {
      return "";
    }
    globalDeclarations = global.isEmpty() ? globalDeclarations : global.equals("true");
    produceAssertions = produce.isEmpty() ? produceAssertions : produce.equals("true");
    return NO_OPERATION;
  }

  /** Follows a command's effect on the scopes, and gives what Z3 must get, unheard, after it. */
  String repairAfter(String name, Command command) {
    if (name.equals("push")) {
      depth += Arguments.levels(command);
    } else if (name.equals("pop") && Arguments.levels(command) <= depth) {
      return pop(Arguments.levels(command));
    } else if (name.equals("reset") && Arguments.of(command).isEmpty()) {
      return reset();
    } else if (name.equals("get-objectives") && !redirected) {
      // The library does not flush this reply, but it flushes the echoes around a repair.
      return " ";
    } else if (name.equals("reset-assertions")) {
      assertions.clear();
    } else if (name.equals("assert")) {
      if (produceAssertions) {
        assertions.addLast(new Scoped(command, depth));
      }
      if (command.text().contains(":named")) {
        declarations.addLast(new Scoped(command, depth));
      }
    } else if (name.startsWith("declare-") || name.startsWith("define-")) {
      declarations.addLast(new Scoped(command, depth));
    }
    return "";
  }

  private String pop(long levels) {
    depth -= levels;
    removeOutOfScope(assertions);
    StringBuilder again = new StringBuilder();
    for (Command lost : removeOutOfScope(declarations)) {
      if (globalDeclarations && !lost.name().equals("assert")) {
        declarations.addLast(new Scoped(lost, depth));
        again.append(lost.text());
      }
    }
    return again.toString();
  }

  private String reset() {
    boolean defines = false;
    StringBuilder again = new StringBuilder("(push 1)");
    for (Scoped declaration : declarations) {
      defines |= !declaration.command().name().startsWith("declare-");
      again.append(declaration.command().text());
    }
    depth = 0;
    declarations.clear();
    assertions.clear();
    // The second reset undoes the push's switch to the incremental solver.
    return defines ? again + "(pop 1)(reset)" : "";
  }

  private List<Command> removeOutOfScope(Deque<Scoped> stack) {
    Deque<Command> removed = new ArrayDeque<>();
    while (!stack.isEmpty() && stack.getLast().depth() > depth) {
      removed.addFirst(stack.removeLast().command());
    }
    return new ArrayList<>(removed);
  }
}
