package symbreak;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Equations;
import symbreak.engine.smt.LiveQuery;
import symbreak.format.smtlib.Checks;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.Input;
import symbreak.session.Settings;
import symbreak.session.smt.Session;

/**
 * Turns a script's one query into a {@link Result}. The script is only split, not parsed, so that
 * the backend can still answer what our reader declines.
 */
final class SingleQuery {
  private static final Set<String> PRINTING = Set.of("echo", "eval", "simplify", "display", "help");
  private static final Set<String> ANSWERS = Set.of("sat", "unsat", "unknown");

  // Echoed to tell the replies apart: a setting may be unsupported, a part of the formula may not,
  // and only the check gives the answer.
  private static final String SETTINGS = "symbreak-settings";
  private static final String FORMULA = "symbreak-formula";
  private static final String CHECK = "symbreak-check";

  private String section = SETTINGS;
  private boolean optimises;
  private final StringBuilder dialogue = new StringBuilder("(set-option :produce-models true)");

  /** The parts of each declaration, by the name without bars. */
  private final Map<String, List<String>> declared = new HashMap<>();

  SingleQuery(String script) throws IOException {
    List<Command> commands =
        Script.split(Input.decode(new ByteArrayInputStream(script.getBytes(UTF_8))));
    int check = Checks.only(commands);
    commands.subList(0, check).forEach(this::add);
    // A last comment may lack its line feed.
    dialogue.append(check > 0 && commands.get(check - 1).isBlank() ? "\n" : "");
    enter(CHECK);
    if (check < commands.size() && commands.get(check).isCheck()) {
      append(commands.get(check), false);
    } else {
      dialogue.append("\n(check-sat)");
    }
    dialogue.append(optimises ? "\n(get-model)\n(get-objectives)\n" : "\n(get-model)\n");
  }

  Result solve(Settings settings, @Nullable Consumer<Result> listener)
      throws IOException, InterruptedException {
    Session session = new Session(settings);
    if (listener == null) {
      return solve(session);
    }
    Improvements improvements = new Improvements(listener);
    session.watch(improvements);
    return improvements.endWith(solve(session));
  }

  private Result solve(Session session) throws IOException, InterruptedException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    byte[] input = dialogue.toString().getBytes(ISO_8859_1);
    int exitCode = session.run(new ByteArrayInputStream(input), output, errors);
    List<Command> replies = Script.split(new ByteArrayInputStream(output.toByteArray()));
    replies.removeIf(Command::isBlank);
    String replyingTo = SETTINGS;
    for (int i = 0; i < replies.size(); i++) {
      Command reply = replies.get(i);
      String word = reply.text().replace("\"", "");
      replyingTo = List.of(SETTINGS, FORMULA, CHECK).contains(word) ? word : replyingTo;
      // Z3 drops a faulty assertion and goes on, so a later answer would be about another formula.
      if (reply.name().equals("error")) {
        throw new SymbreakException("the backend reports " + decoded(reply));
      }
      if (reply.text().equals("unsupported") && !replyingTo.equals(SETTINGS)) {
        throw new SymbreakException(
            ("the backend does not support a command " + errors.toString(UTF_8)).strip());
      }
      // At the deadline the session says unknown, wherever the backend has got to.
      boolean timedOut = i == replies.size() - 1 && reply.text().equals("unknown");
      if (timedOut || (replyingTo.equals(CHECK) && ANSWERS.contains(reply.text()))) {
        Answer answer = Answer.valueOf(reply.text().toUpperCase(Locale.ROOT));
        List<Command> rest = replies.subList(i + 1, replies.size());
        List<String> values = objectives(rest);
        // z3's own unknown may come with a model that is none.
        boolean hasBest =
            answer == Answer.UNKNOWN && !values.isEmpty() && session.hasShownBestSoFar();
        return answer == Answer.SAT || hasBest
            ? withModel(answer, rest, values, session.timedOut())
            : new Result(answer, List.of(), List.of());
      }
    }
    throw new SymbreakException(
        "the backend gave no answer (exit code %s) %s"
            .formatted(exitCode, errors.toString(UTF_8))
            .strip());
  }

  private void enter(String next) {
    if (!section.equals(next)) {
      section = next;
      dialogue.append("(echo \"").append(next).append("\")");
    }
  }

  /** Blanks take the place of a silenced command, to keep line numbers. */
  private void append(Command command, boolean silenced) {
    if (!command.complete()) {
      throw new SymbreakException(
          command.line() + ":" + command.column() + ": syntax error: this command never ends");
    }
    String text = new String(command.bytes(), ISO_8859_1);
    dialogue.append(silenced ? text.replaceAll("[^\n]", " ") : text);
  }

  /** A command that prints is silenced, as its output could pass for a reply. */
  private void add(Command command) {
    String name = command.name();
    optimises |= LiveQuery.isObjective(command);
    enter(name.startsWith("set-") ? SETTINGS : FORMULA);
    append(
        command,
        name.startsWith("get-")
            || PRINTING.contains(name)
            || (name.equals("set-option")
                && !Arguments.optionValue(command, ":regular-output-channel", ":produce-models")
                    .isEmpty()));
    if (name.equals("declare-fun") || name.equals("declare-const")) {
      List<String> parts = Arguments.parts(decoded(command));
      if (parts.size() > 2) {
        declared.put(Result.withoutBars(parts.get(1)), parts);
      }
    }
  }

  private static List<String> objectives(List<Command> replies) {
    return replies.stream()
        .filter(reply -> reply.complete() && reply.name().equals("objectives"))
        .flatMap(reply -> Arguments.of(reply).stream())
        .map(Arguments::parts)
        .map(pair -> pair.get(pair.size() - 1))
        .toList();
  }

  private Result withModel(
      Answer answer, List<Command> replies, List<String> objectives, boolean timedOut) {
    // Equations have no bracket around them all that would show whether some are missing.
    List<Result.Entry> equations = timedOut ? List.of() : equations(replies);
    if (!equations.isEmpty()) {
      return new Result(answer, equations, objectives);
    }
    for (Command reply : replies) {
      if (reply.complete()
          && reply.text().startsWith("(")
          && !reply.name().matches("error|objectives")
          && !(timedOut && reply.name().equals("="))) {
        return new Result(answer, entries(decoded(reply)), objectives);
      }
    }
    for (Command reply : replies) {
      if (reply.name().equals("error")) {
        throw new SymbreakException("the backend gave no model: " + decoded(reply));
      }
    }
    // The time ran out between the answer and its model.
    return new Result(Answer.UNKNOWN, List.of(), List.of());
  }

  private List<Result.Entry> entries(String model) {
    List<Result.Entry> entries = new ArrayList<>();
    for (String definition : Arguments.parts(model)) {
      List<String> parts = Arguments.parts(definition);
      boolean defines = parts.size() == 5 && parts.get(0).equals("define-fun");
      String name = defines ? asDeclared(parts.get(1)) : "";
      if (defines && declared.containsKey(Result.withoutBars(name))) {
        boolean constant = Arguments.parts(parts.get(2)).isEmpty();
        String value =
            constant ? parts.get(4) : "(lambda " + parts.get(2) + " " + parts.get(4) + ")";
        entries.add(new Result.Entry(name, constant, parts.get(3), value));
      }
    }
    return entries;
  }

  /** The constants of a model that is printed as {@link Equations}. */
  private List<Result.Entry> equations(List<Command> replies) {
    List<Result.Entry> entries = new ArrayList<>();
    for (Command reply : replies) {
      for (Map.Entry<String, String> equation : Equations.in(decoded(reply)).entrySet()) {
        List<String> parts =
            declared.getOrDefault(Result.withoutBars(equation.getKey()), List.of());
        if (parts.size() == 3 || (parts.size() == 4 && Arguments.parts(parts.get(2)).isEmpty())) {
          entries.add(
              new Result.Entry(
                  parts.get(1), true, parts.get(parts.size() - 1), equation.getValue()));
        }
      }
    }
    return entries;
  }

  /** Z3 doubles a backslash in a name. */
  private String asDeclared(String printed) {
    String halved = printed.replace("\\\\", "\\");
    return declared.containsKey(Result.withoutBars(halved)) ? halved : printed;
  }

  private static String decoded(Command command) {
    return new String(command.text().getBytes(ISO_8859_1), UTF_8);
  }
}
