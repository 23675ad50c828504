package symbreak.session.smt;

import static symbreak.logic.term.Symbol.unquoted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Equations;
import symbreak.format.smtlib.reading.Command;

/**
 * The reply to {@code get-model}, as commands that a solver reads back. The elements of an
 * uninterpreted sort become distinct constants. A value that has no such form, an algebraic number
 * for one, leaves its symbol declared, for the solver to fill in.
 */
final class PrintedModel {
  /** An element of sort U: {@code U!val!0} in z3, {@code @uc_U_0} in cvc4, {@code @U_0} in cvc5. */
  private static final Pattern ELEMENT = Pattern.compile("(.+)!val!\\d+|@(?:uc_)?(.+)_\\d+");

  private static final Set<String> UNREADABLE =
      Set.of("root-obj", "as-array", "witness", "real_algebraic_number");

  private final Map<String, String> definitions = new LinkedHashMap<>();
  private final Map<String, String> equations = new HashMap<>();
  private final Set<String> overloaded = new HashSet<>();
  private final Map<String, Set<String>> elements = new HashMap<>();
  private final Set<String> declaredSorts = new HashSet<>();

  PrintedModel(String text) {
    Equations.in(text).forEach((name, value) -> equations.put(unquoted(name), value));
    for (String entry : Arguments.parts(inCommonForm(text))) {
      List<String> parts = Arguments.parts(entry);
      if (parts.size() == 5 && parts.get(0).equals("define-fun")) {
        String name = unquoted(parts.get(1));
        if (definitions.put(name, entry) != null) {
          overloaded.add(name);
        }
        for (String token : tokens(entry)) {
          String sort = sortOf(token);
          if (!sort.isEmpty()) {
            elements.computeIfAbsent(sort, key -> new LinkedHashSet<>()).add(constantFor(token));
          }
        }
      }
    }
  }

  /**
   * SMTInterpol numbers its elements without their sort, and its parameters have reserved names.
   */
  private static String inCommonForm(String text) {
    return text.replaceAll("\\(as @(\\d+) ([^\\s()|]+)\\)", "@$2_$1")
        .replaceAll("(?<=[\\s(])@(p\\d+)(?=[\\s)])", "|parameter $1|");
  }

  /** The commands that stand for a command of the script, which must come in order. */
  List<Command> interpret(Command command) {
    String kind = command.name();
    List<String> arguments = kind.startsWith("declare-") ? Arguments.of(command) : List.of();
    String name = arguments.isEmpty() ? "" : unquoted(arguments.get(0));
    if (kind.equals("declare-sort") && (arguments.size() == 1 || arguments.get(1).equals("0"))) {
      return withElements(command, name, arguments.get(0));
    }
    String definition = definitions.get(name);
    boolean isSymbol = kind.equals("declare-fun") || kind.equals("declare-const");
    String value = equations.get(name);
    // Yices marks the values that only it can name, of elements and functions, with an @.
    if (isSymbol && value != null && !value.contains("@")) {
      return List.of(command, Command.of("(assert (= " + arguments.get(0) + " " + value + "))\n"));
    }
    if (!isSymbol || definition == null || overloaded.contains(name)) {
      return List.of(command);
    }
    StringBuilder text = new StringBuilder();
    for (String token : tokens(definition)) {
      String sort = sortOf(token);
      // z3 defines functions through helpers named like k!0, which the script does not have.
      boolean helper = token.contains("!") && !unquoted(token).equals(name) && isDefined(token);
      if (helper
          || UNREADABLE.contains(token)
          || !(sort.isEmpty() || declaredSorts.contains(sort))) {
        return List.of(command);
      }
      text.append(sort.isEmpty() ? token : constantFor(token));
    }
    return List.of(Command.of(text + "\n"));
  }

  private boolean isDefined(String token) {
    return definitions.containsKey(unquoted(token));
  }

  private List<Command> withElements(Command declaration, String sort, String spelling) {
    declaredSorts.add(sort);
    List<Command> commands = new ArrayList<>(List.of(declaration));
    Set<String> constants = elements.getOrDefault(sort, Set.of());
    for (String constant : constants) {
      commands.add(Command.of("(declare-fun " + constant + " () " + spelling + ")"));
    }
    if (constants.size() > 1) {
      commands.add(Command.of("(assert (distinct " + String.join(" ", constants) + "))"));
    }
    return commands;
  }

  private static String sortOf(String token) {
    Matcher element = ELEMENT.matcher(unquoted(token));
    if (token.startsWith("\"") || !element.matches()) {
      return "";
    }
    return element.group(1) != null ? element.group(1) : element.group(2);
  }

  private static String constantFor(String element) {
    return "|element " + unquoted(element) + "|";
  }

  private static List<String> tokens(String text) {
    List<String> tokens = new ArrayList<>();
    for (int from = 0, to; from < text.length(); from = to) {
      to = Arguments.endOfToken(text, from);
      tokens.add(text.substring(from, to));
    }
    return tokens;
  }
}
