package symbreak.session.smt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Trait;
import symbreak.engine.smt.LiveQuery;
import symbreak.format.smtlib.parsing.QueryReader;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;

/**
 * Follows the scopes of a script, to find the commands that are in force at a check.
 *
 * <p>Solvers differ on which declarations survive. A wrong guess gives an undeclared or twice
 * declared symbol, so an error that retires the lane, never another formula.
 */
final class AssertionStack {
  /** The depth of what no {@code pop} removes. */
  private static final long GLOBAL = -1;

  private record Entry(Command command, Role role, long depth) {}

  private final List<Command> prologue = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();
  private final boolean keepsState;
  private long depth;
  private boolean globalDeclarations;
  private String untouchable = "";

  private AssertionStack(boolean keepsState) {
    this.keepsState = keepsState;
  }

  /** The query of a check. Throws {@link Declined} if we cannot be sure what it is. */
  static LiveQuery at(Context context, Check check) throws IOException, InterruptedException {
    Journal journal = context.journal();
    List<Command> history = journal.before(check.index);
    requireNoNamingCheck(history);
    requireNoNamingCheck(List.of(check.command));
    if (SecondCheck.isRefused(context, check.index)) {
      throw new Declined("the backend takes one check, as it is not incremental");
    }
    Rejections.find(journal, history, context.solvers());
    AssertionStack stack = new AssertionStack(context.dialect().has(Trait.KEEPS_STATE_OVER_RESETS));
    for (int i = 0; i < history.size(); i++) {
      if (journal.isRejected(i)) {
        stack.skip(history.get(i));
      } else if (Replay.isNeededByLanes(history.get(i))) {
        stack.apply(history.get(i));
      }
    }
    if (!stack.untouchable.isEmpty()) {
      throw new Declined(stack.untouchable);
    }
    List<Command> body = stack.entries.stream().map(Entry::command).toList();
    return new LiveQuery(stack.prologue, body, check.command);
  }

  /** No other solver could learn such a name without solving that check. */
  private static void requireNoNamingCheck(List<Command> commands) {
    for (Command command : commands) {
      String name = command.name();
      if ((name.startsWith("check-sat") || name.equals("get-consequences"))
          && Replay.givesName(command)) {
        throw new Declined("the check at line " + command.line() + " gives a term a name");
      }
    }
  }

  /**
   * z3 carries out {@code (assert p q)} before it objects to the {@code q}, and the good part of a
   * file that {@code include} names. It also keeps a name that a rejected term has given.
   */
  private void skip(Command rejected) {
    if (rejected.name().equals("set-info")) {
      // It changes nothing, and the reader declines one whose end z3 may see elsewhere.
      QueryReader.read(List.of(rejected));
      return;
    }
    int arguments = Arguments.of(rejected).size();
    int most =
        switch (Role.of(rejected)) {
          case ASSERTION, PUSH, POP -> 1;
          case OBJECTIVE -> rejected.name().equals("assert-soft") ? 0 : 1;
          case RESET, RESET_ASSERTIONS -> 0;
          case SETTING -> 2;
          case DECLARATION -> rejected.name().equals("define-fun") ? 4 : 3;
          case UNKNOWN -> -1;
          default -> Integer.MAX_VALUE;
        };
    if (arguments > most || Replay.givesName(rejected)) {
      untouchable = "the rejected command at line " + rejected.line() + " may have had an effect";
    }
  }

  private void apply(Command command) {
    Role role = Role.of(command);
    switch (role) {
      case PUSH -> depth += Arguments.levels(command);
      case POP -> pop(Arguments.levels(command));
      case RESET -> reset(command);
      case RESET_ASSERTIONS -> resetAssertions();
      case ASSERTION, OBJECTIVE -> entries.add(new Entry(command, role, depth));
      case DECLARATION ->
          entries.add(new Entry(command, role, globalDeclarations ? GLOBAL : depth));
      case SETTING -> {
        String value = Arguments.optionValue(command, ":global-declarations", ":global-decls");
        globalDeclarations = value.isEmpty() ? globalDeclarations : value.equals("true");
        entries.add(new Entry(command, role, GLOBAL));
      }
      default -> untouchable = "the command " + command.name() + " is not understood";
    }
  }

  private void pop(long levels) {
    depth -= levels;
    if (depth < 0) {
      untouchable = "the backend accepted a pop without a push";
    }
    // Scoped entries are sorted by depth, so the scan stops at the first one that stays.
    int from = entries.size();
    while (from > 0
        && (entries.get(from - 1).depth() > depth || entries.get(from - 1).depth() == GLOBAL)) {
      from--;
    }
    remove(from, entry -> entry.depth() > Math.max(depth, 0), globalDeclarations);
  }

  /** z3 keeps its levels and declarations; the standard, and the other solvers, do not. */
  private void resetAssertions() {
    Predicate<Entry> gone =
        e ->
            e.role() == Role.ASSERTION
                || e.role() == Role.OBJECTIVE
                || (!keepsState && e.depth() != GLOBAL);
    remove(0, gone, keepsState || globalDeclarations);
    depth = keepsState ? depth : 0;
  }

  /** A name that outlives its assertion would be missing in a lane, or mean something else. */
  private void remove(int from, Predicate<Entry> gone, boolean namesStay) {
    List<Entry> tail = entries.subList(from, entries.size());
    for (Entry entry : tail) {
      boolean names = namesStay && entry.role() != Role.DECLARATION && gone.test(entry);
      if (names && entry.command().text().contains(":named")) {
        untouchable = "a term named at line " + entry.command().line() + " outlives its assertion";
      }
    }
    tail.removeIf(gone);
  }

  /** z3's options survive a reset. Repeating them and the reset is right for every solver. */
  private void reset(Command command) {
    for (Entry entry : entries) {
      if (entry.command().name().equals("set-option")) {
        prologue.add(entry.command());
      }
    }
    prologue.removeIf(earlier -> Role.of(earlier) == Role.RESET);
    prologue.add(command);
    entries.clear();
    depth = 0;
    globalDeclarations &= keepsState;
    untouchable = "";
  }
}
