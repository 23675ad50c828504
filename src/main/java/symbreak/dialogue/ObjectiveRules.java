package symbreak.dialogue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import symbreak.backend.Arguments;
import symbreak.backend.Backend;
import symbreak.backend.Trait;
import symbreak.lane.LiveQuery;
import symbreak.optimum.Priority;
import symbreak.smtlib.reading.Command;
import symbreak.term.Declined;

/** What a script's objectives mean to its backend, where that is more than their terms say. */
final class ObjectiveRules {
  private static final String PRIORITY = "opt.priority";

  /** Under these, z3's optimiser shows its way to the optimum, or stops short of it. */
  private static final List<String> OBSERVING =
      List.of("opt.dump", "opt.solution", "opt.timeout", "opt.rlimit");

  private ObjectiveRules() {}

  /** Whether an objective is in force after these commands. */
  static boolean isAskedFor(List<Command> history) {
    long depth = 0;
    long outermost = Long.MAX_VALUE;
    for (Command command : history) {
      switch (Role.of(command)) {
        case OBJECTIVE -> outermost = Math.min(outermost, depth);
        case PUSH -> depth += Arguments.levels(command);
        case POP -> depth -= Arguments.levels(command) > depth ? 0 : Arguments.levels(command);
        case RESET, RESET_ASSERTIONS -> {
          depth = 0;
          outermost = Long.MAX_VALUE;
        }
        default -> {}
      }
      outermost = outermost > depth ? Long.MAX_VALUE : outermost;
    }
    return outermost != Long.MAX_VALUE;
  }

  /** The priority of a query with objectives. Throws {@link Declined} if no other lane may run. */
  static Priority require(Context context, Check check, LiveQuery query) {
    if (!context.dialect().has(Trait.OPTIMISES) && !context.solvers().hidesObjectives()) {
      throw new Declined("the query has an objective, which is left to this backend");
    }
    if (query.hasTactic()) {
      throw new Declined("the query has an objective, which a tactic ignores");
    }
    List<Command> history = context.journal().before(check.index);
    if (context.solvers().exactDialect().has(Trait.INHERITS_SOFT_ATTRIBUTES)) {
      requireOwnAttributes(history);
    }
    Priority priority = priority(query, context.settings().backend());
    if (priority == Priority.BOX
        && context.dialect().has(Trait.OPTIMISES)
        && followsCheck(history)) {
      throw new Declined("under box priority, z3 goes on to its next model");
    }
    return priority;
  }

  private static Priority priority(LiveQuery query, Backend backend) {
    List<String> settings = new ArrayList<>(backend.flags());
    for (Command option : query.options()) {
      settings.add(String.join("=", Arguments.of(option)));
    }
    Priority priority = Priority.LEX;
    for (String spelt : settings) {
      String setting = spelt.toLowerCase(Locale.ROOT).replaceAll("^:|[|\"]", "");
      if (setting.equals(PRIORITY + "=lex") || setting.equals(PRIORITY + "=box")) {
        priority = setting.endsWith("box") ? Priority.BOX : Priority.LEX;
      } else if (setting.startsWith(PRIORITY) || OBSERVING.stream().anyMatch(setting::startsWith)) {
        throw new Declined(setting + " is left to z3's own run");
      }
    }
    return priority;
  }

  /** In z3 4.8 a soft constraint that omits an attribute inherits it, even across a reset. */
  private static void requireOwnAttributes(List<Command> history) {
    Set<String> given = new HashSet<>();
    for (Command command : history) {
      if (command.name().equals("assert-soft")) {
        List<String> arguments = Arguments.of(command);
        arguments.stream().filter(word -> word.startsWith(":")).forEach(given::add);
        if (!arguments.containsAll(given)) {
          throw new Declined(
              "versions of z3 differ on the soft constraint at line "
                  + command.line()
                  + "; give it the :weight and :id that earlier ones have");
        }
      }
    }
  }

  /** Whether there has been a check since z3 last forgot its optima for sure. */
  private static boolean followsCheck(List<Command> history) {
    boolean checked = false;
    for (Command command : history) {
      Role role = Role.of(command);
      boolean forgets = role == Role.RESET || (role == Role.POP && Arguments.levels(command) > 0);
      checked = role == Role.CHECK || (checked && !forgets);
    }
    return checked;
  }
}
