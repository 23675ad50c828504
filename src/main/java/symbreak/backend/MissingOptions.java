package symbreak.backend;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import symbreak.smtlib.reading.Command;

/**
 * The two options that Z3 refuses as a library, supplied from outside. For {@code
 * :global-declarations}, the declarations that a {@code pop} removes are made again. For {@code
 * :produce-assertions}, {@code get-assertions} becomes an {@code echo}.
 */
final class MissingOptions {
  /** Has the same reply as an option that is accepted. */
  private static final String NO_OPERATION = "(set-info :notes \"\")";

  private record Scoped(Command command, long depth) {}

  private final Deque<Scoped> declarations = new ArrayDeque<>();
  private final Deque<Scoped> assertions = new ArrayDeque<>();
  private boolean globalDeclarations;
  private boolean produceAssertions;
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
    String global = Arguments.optionValue(command, ":global-declarations", ":global-decls");
    String produce = Arguments.optionValue(command, ":produce-assertions", ":interactive-mode");
    if (!List.of("true", "false").contains(global + produce)) {
      return "";
    }
    globalDeclarations = global.isEmpty() ? globalDeclarations : global.equals("true");
    produceAssertions = produce.isEmpty() ? produceAssertions : produce.equals("true");
    return NO_OPERATION;
  }

  /** Follows a command's effect on the scopes, and gives the declarations to repeat after it. */
  List<Command> declarationsLostBy(String name, Command command) {
    if (!globalDeclarations && !produceAssertions) {
      return List.of();
    }
    if (name.equals("push")) {
      depth += Arguments.levels(command);
    } else if (name.equals("pop") && Arguments.levels(command) <= depth) {
      depth -= Arguments.levels(command);
      removeOutOfScope(assertions);
      List<Command> lost = removeOutOfScope(declarations);
      for (Command declaration : lost) {
        declarations.addLast(new Scoped(declaration, depth));
      }
      return lost;
    } else if (name.equals("reset")) {
      depth = 0;
      declarations.clear();
      assertions.clear();
    } else if (name.equals("reset-assertions")) {
      assertions.clear();
    } else if (produceAssertions && name.equals("assert")) {
      assertions.addLast(new Scoped(command, depth));
    } else if (globalDeclarations && (name.startsWith("declare-") || name.startsWith("define-"))) {
      declarations.addLast(new Scoped(command, depth));
    }
    return List.of();
  }

  private List<Command> removeOutOfScope(Deque<Scoped> stack) {
    Deque<Command> removed = new ArrayDeque<>();
    while (!stack.isEmpty() && stack.getLast().depth() > depth) {
      removed.addFirst(stack.removeLast().command());
    }
    return new ArrayList<>(removed);
  }
}
