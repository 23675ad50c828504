package symbreak.dynamic.hosts;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import symbreak.dynamic.advice.Advice;
import symbreak.engine.process.Arguments;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.CommandSplitter;

/**
 * The little of SMT-LIB that a lane speaks to an {@link SmtHost}: a formula, one check and its
 * values. One command is ours, {@code (advise (ATOM...) |ADVICE|)}.
 */
final class HostDialogue {
  private final SmtHost host;
  private final PrintStream out;
  private final StringBuilder formula = new StringBuilder();
  private List<String> atoms = List.of();
  private Advice advice = Advice.NONE;

  HostDialogue(SmtHost host, PrintStream out) {
    this.host = host;
    this.out = out;
  }

  /** Ends at the first command that fails, so that no answer is about less than was sent. */
  void run(InputStream input) throws IOException {
    CommandSplitter commands = new CommandSplitter(input);
    for (Command command = commands.next(); command != null; command = commands.next()) {
      switch (command.name()) {
        case "set-option", "set-info", "exit" -> {}
        case "echo" -> reply(Arguments.keywordOf(command));
        case "advise" -> advise(Arguments.of(command));
        case "check-sat" -> check();
        case "get-value" -> printValues(Arguments.parts(Arguments.keywordOf(command)));
        default -> formula.append(command.text()).append('\n');
      }
    }
  }

  private void advise(List<String> arguments) {
    atoms = Arguments.parts(arguments.get(0));
    advice = Advice.parse(arguments.get(1).replace('|', ' '));
  }

  private void check() {
    host.load(formula.toString());
    formula.setLength(0);
    reply(host.check(atoms, advice).toString());
  }

  private void printValues(List<String> terms) {
    List<String> values = host.values(terms);
    reply(
        IntStream.range(0, terms.size())
            .mapToObj(i -> "(" + terms.get(i) + " " + values.get(i) + ")")
            .collect(Collectors.joining("\n", "(", ")")));
  }

  private void reply(String text) {
    out.println(text);
    out.flush();
  }
}
