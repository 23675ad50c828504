package symbreak.engine.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import symbreak.engine.process.Arguments;
import symbreak.format.smtlib.reading.Command;

/**
 * One check as a script of its own: the user's commands that the backend accepted and that are
 * still in force, without {@code push} and {@code pop}. Analysis and the other lanes see exactly
 * these, so they agree on the formula.
 *
 * @param prologue the options from before the last reset, and that reset
 * @param body the commands between the prologue and the check
 */
public record LiveQuery(List<Command> prologue, List<Command> body, Command check) {
  private static final List<String> OBJECTIVES = List.of("minimize", "maximize", "assert-soft");

  public LiveQuery {
    prologue = List.copyOf(prologue);
    body = List.copyOf(body);
  }

  public long bytes() {
    return check.bytes().length + body.stream().mapToLong(command -> command.bytes().length).sum();
  }

  /** Whether the user has said how to solve it, so that every lane must do it that way. */
  public boolean hasTactic() {
    return check.name().equals("check-sat-using");
  }

  /** Whether z3 may solve it under assumptions: those of the check, or names for a core. */
  public boolean mayAssume() {
    return !Arguments.of(check).isEmpty()
        || body.stream().anyMatch(command -> command.text().contains(":named"));
  }

  public boolean hasObjectives() {
    return body.stream().anyMatch(LiveQuery::isObjective);
  }

  /** Whether z3's optimiser may call it unsat though it has models, as where one is unbounded. */
  public boolean optimisesTerm() {
    return body.stream().anyMatch(c -> isObjective(c) && !c.name().equals("assert-soft"));
  }

  /** The number of objectives, where the soft constraints of one id are one. */
  public int objectiveCount() {
    Set<String> ids = new HashSet<>();
    int others = 0;
    for (Command objective : filtered(LiveQuery::isObjective)) {
      List<String> arguments = Arguments.of(objective);
      int key = arguments.lastIndexOf(":id");
      if (objective.name().equals("assert-soft")) {
        ids.add(
            key < 0 || key + 1 == arguments.size() ? "" : arguments.get(key + 1).replace("|", ""));
      } else {
        others++;
      }
    }
    return others + ids.size();
  }

  public static boolean isObjective(Command command) {
    return OBJECTIVES.contains(command.name());
  }

  /** The logic, declarations and assertions. */
  public List<Command> formula() {
    return filtered(c -> !c.name().equals("set-option") && !c.name().equals("set-info"));
  }

  public List<Command> options() {
    List<Command> options = new ArrayList<>(prologue);
    options.addAll(filtered(command -> command.name().equals("set-option")));
    return options;
  }

  List<Command> sortDeclarations() {
    return filtered(command -> command.name().matches("declare-(sort|datatypes?)|define-sort"));
  }

  /** The body without the assertions that nothing else refers to. */
  public List<Command> bodyWithoutAssertions() {
    return filtered(command -> !isAnonymousAssertion(command));
  }

  /**
   * The body without the user's seeds, and with each run of assertions in random order. None passes
   * another command, since a declaration may change what a name in it means.
   */
  List<Command> shuffledBody(int seed) {
    List<Command> shuffled = filtered(command -> !setsSeed(command));
    Random random = new Random(seed);
    for (int from = 0, to = 0; to <= shuffled.size(); to++) {
      if (to == shuffled.size() || !isAnonymousAssertion(shuffled.get(to))) {
        Collections.shuffle(shuffled.subList(from, to), random);
        from = to + 1;
      }
    }
    return shuffled;
  }

  /** An assertion that names a term is a definition too. */
  static boolean isAnonymousAssertion(Command command) {
    return command.name().equals("assert") && !command.text().contains(":named");
  }

  private static boolean setsSeed(Command command) {
    return command.name().equals("set-option")
        && Arguments.keywordOf(command).toLowerCase(Locale.ROOT).contains("seed");
  }

  private List<Command> filtered(Predicate<Command> wanted) {
    return body.stream().filter(wanted).collect(Collectors.toCollection(ArrayList::new));
  }
}
