package symbreak.session.smt;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Trait;
import symbreak.engine.process.Words;
import symbreak.engine.smt.LiveQuery;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.rewrite.optimum.Priority;

/** What a script's objectives mean to its backend, where that is more than their terms say. */
final class ObjectiveRules {
  private static final String PRIORITY = "opt.priority=";
  private static final Pattern BOOLEAN =
      Pattern.compile("\\([^()]*(\\(\\s*\\))?\\s*\\bBool\\s*\\)");
  private static final Pattern BINDS = Pattern.compile("forall|exists|lambda");

  /** Under these, z3's optimiser shows its way to the optimum, or stops short of it. */
  private static final List<String> OBSERVING = List.of("opt.dump", "opt.solution", "opt.rlimit");

  /** Z3Py writes it, and z3 ignores it in a script. */
  private static final String TIMEOUT = "opt.timeout=";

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

  /** Throws {@link Declined} if no other lane may run on this query with objectives. */
  static void require(Context context, Check check, LiveQuery query) {
    if (!context.dialect().has(Trait.OPTIMISES) && !context.solvers().hidesObjectives()) {
      throw new Declined("the query has an objective, which is left to this backend");
    }
    if (query.hasTactic()) {
      throw new Declined("the query has an objective, which a tactic ignores");
    }
    if (context.solvers().exactDialect().has(Trait.INHERITS_SOFT_ATTRIBUTES)) {
      requireOwnAttributes(context.journal().before(check.index));
    }
    for (String setting : settings(context, query)) {
      if (OBSERVING.stream().anyMatch(setting::startsWith)) {
        throw new Declined(setting + " is left to z3's own run");
      }
    }
    String priority = priorityName(context, query);
    boolean alone =
        priority.equals("pareto") && check.scrutiny.doubt() != null && query.objectiveCount() == 1;
    // A stand-in shows the real solver's model for each objective, and we could show it only one.
    boolean isOurs = !context.settings().standIn() && (priority.equals("box") || alone);
    if (!priority.equals("lex") && !isOurs) {
      throw new Declined(PRIORITY + priority + " is left to z3's own run");
    }
  }

  /**
   * The milliseconds that an option or a flag gives the optimiser, with 0 for no limit; empty if it
   * is another.
   */
  static OptionalLong limitIn(String setting) {
    String spelt = normalised(setting);
    if (!spelt.startsWith(TIMEOUT)) {
      return OptionalLong.empty();
    }
    long millis = Words.leadingNumber(spelt, TIMEOUT.length());
    return OptionalLong.of(millis < 0xFFFF_FFFFL ? millis : 0);
  }

  static Priority priority(Context context, LiveQuery query) {
    return priorityName(context, query).equals("box") ? Priority.BOX : Priority.LEX;
  }

  /** Whether each check gives one more point of the Pareto front. */
  static boolean walksFront(Context context, LiveQuery query) {
    return isPareto(context, query) && query.objectiveCount() > 1;
  }

  static boolean isPareto(Context context, LiveQuery query) {
    return priorityName(context, query).equals("pareto");
  }

  /** Why z3's optimiser is not believed on a query with objectives; empty if it is. */
  static Optional<String> doubt(Context context, SmtSubject subject) {
    LiveQuery query = subject.live();
    if (priority(context, query) == Priority.BOX && query.objectiveCount() > 1) {
      return Optional.of("box priority");
    }
    if (query.mayAssume() && context.solvers().exactDialect().has(Trait.MISREPORTS_ASSUMED_COSTS)) {
      return Optional.of("assumptions or named assertions");
    }
    return settings(context, query).stream()
        .filter(
            s ->
                !s.startsWith(PRIORITY)
                    && !s.startsWith(TIMEOUT)
                    && OBSERVING.stream().noneMatch(s::startsWith))
        .findFirst()
        .or(() -> isMaxSat(query) ? Optional.empty() : subject.doubt());
  }

  /**
   * How many models this check has given since it last began again. Repeated with nothing changed,
   * it gives one for each objective under box priority, or a front of one point, and then unsat.
   */
  static int turn(Context context, Check check, LiveQuery query) {
    int objectives = query.objectiveCount();
    if (!priorityName(context, query).equals(objectives > 1 ? "box" : "pareto")) {
      return 0;
    }
    List<String> assumptions = Arguments.of(check.command);
    int repeats = 0;
    for (Command command : context.journal().before(check.index)) {
      repeats =
          switch (Role.of(command)) {
            case CHECK -> Arguments.of(command).equals(assumptions) ? repeats + 1 : 0;
            case ASSERTION, OBJECTIVE, RESET, RESET_ASSERTIONS -> 0;
            case POP -> Arguments.levels(command) > 0 ? 0 : repeats;
            case SETTING -> spelt(command).startsWith(PRIORITY) ? 0 : repeats;
            default -> repeats;
          };
    }
    return repeats % (objectives + 1);
  }

  /** Soft constraints on Boolean constants, seen without reading what may be a very large query. */
  private static boolean isMaxSat(LiveQuery query) {
    for (Command command : query.body()) {
      boolean fits =
          switch (command.name()) {
            case "set-option", "set-info", "set-logic" -> true;
            case "declare-const", "declare-fun" -> BOOLEAN.matcher(command.text()).matches();
            case "assert", "assert-soft" -> !BINDS.matcher(command.text()).find();
            default -> false;
          };
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private static String priorityName(Context context, LiveQuery query) {
    return settings(context, query).stream()
        .filter(setting -> setting.startsWith(PRIORITY))
        .reduce(PRIORITY + "lex", (earlier, later) -> later)
        .substring(PRIORITY.length());
  }

  /** The flags and options of z3's optimiser, each as {@code opt.name=value}. */
  private static List<String> settings(Context context, LiveQuery query) {
    return Stream.concat(
            context.settings().backend().flags().stream().map(ObjectiveRules::normalised),
            query.options().stream().map(ObjectiveRules::spelt))
        .filter(setting -> setting.startsWith("opt."))
        .toList();
  }

  private static String spelt(Command option) {
    return normalised(String.join("=", Arguments.of(option)));
  }

  private static String normalised(String setting) {
    return setting.toLowerCase(Locale.ROOT).replaceAll("^:|[|\"]", "");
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
  static boolean followsCheck(List<Command> history) {
    boolean checked = false;
    for (Command command : history) {
      Role role = Role.of(command);
      boolean forgets = role == Role.RESET || (role == Role.POP && Arguments.levels(command) > 0);
      checked = role == Role.CHECK || (checked && !forgets);
    }
    return checked;
  }
}
