package symbreak.backend;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import symbreak.smtlib.Command;

/**
 * Z3 as a library refuses {@code :global-declarations}. This supplies the option, by making again
 * after each {@code pop} the declarations that it removed.
 */
public final class GlobalDeclarations {
  private record Declaration(Command command, long depth) {}

  private final Deque<Declaration> scoped = new ArrayDeque<>();
  private boolean enabled;
  private long depth;

  /** The value that a {@code set-option} gives this option; empty if it sets another. */
  public static String valueIn(Command setOption) {
    return Arguments.optionValue(setOption, ":global-declarations", ":global-decls");
  }

  /** Whether the command sets the option, in which case Z3 must not see it. */
  boolean takes(String name, Command command) {
    String value = name.equals("set-option") ? valueIn(command) : "";
    if (!value.equals("true") && !value.equals("false")) {
      return false;
    }
    enabled = value.equals("true");
    return true;
  }

  /** The declarations to repeat after a command. */
  List<Command> lostBy(String name, Command command) {
    if (!enabled) {
      return List.of();
    }
    if (name.equals("push")) {
      depth += Arguments.levels(command);
    } else if (name.equals("pop") && Arguments.levels(command) <= depth) {
      return popTo(depth - Arguments.levels(command));
    } else if (name.equals("reset")) {
      depth = 0;
      scoped.clear();
    } else if (depth > 0 && (name.startsWith("declare-") || name.startsWith("define-"))) {
      scoped.addLast(new Declaration(command, depth));
    }
    return List.of();
  }

  private List<Command> popTo(long remaining) {
    depth = remaining;
    Deque<Command> lost = new ArrayDeque<>();
    while (!scoped.isEmpty() && scoped.getLast().depth() > depth) {
      lost.addFirst(scoped.removeLast().command());
    }
    if (depth > 0) {
      for (Command command : lost) {
        scoped.addLast(new Declaration(command, depth));
      }
    }
    return new ArrayList<>(lost);
  }
}
