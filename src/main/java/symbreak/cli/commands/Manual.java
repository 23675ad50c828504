package symbreak.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The build runs this to write the manual page and the shell completion. Both come from the
 * description that {@code --help} prints, so they cannot fall behind it.
 */
public final class Manual {
  private static final String ENDING =
      """
      .SH STAND-INS
      With the folder hybrid\\-runner/bin first on PATH, the commands z3, cvc4 and cvc5 break
      symmetries and otherwise behave like the real solvers further along PATH.
      .SH SEE ALSO
      README.md and the folder docs, beside hybrid\\-runner.
      """;

  private Manual() {}

  /** The one argument is the {@code share} folder to write to. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Path share = Path.of(arguments[0]);
    CommandLine command = Subcommands.describe();
    write(share.resolve("man/man1/symbreak.1"), page(command));
    write(
        share.resolve("bash-completion/completions/symbreak"),
        AutoComplete.bash("symbreak", command));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private static String page(CommandLine command) {
    StringBuilder page = new StringBuilder(".TH SYMBREAK 1 \"\" \"" + Commands.version() + "\"\n");
    page.append(".SH NAME\nsymbreak \\- symmetry breaking in front of an SMT solver\n");
    page.append(".SH SYNOPSIS\n").append(synopsis(command)).append("\n");
    subcommands(command).forEach(sub -> page.append(".br\n" + synopsis(sub) + "\n"));
    page.append(".SH DESCRIPTION\n").append(section(command.getCommandSpec()));
    appendSubsections(page, command);
    return page.append(ENDING).toString();
  }

  private static void appendSubsections(StringBuilder page, CommandLine command) {
    for (CommandLine sub : subcommands(command)) {
      page.append(".SS " + synopsis(sub) + "\n").append(section(sub.getCommandSpec()));
      appendSubsections(page, sub);
    }
  }

  /** Each once, whatever its aliases. */
  private static List<CommandLine> subcommands(CommandLine command) {
    return command.getSubcommands().values().stream().distinct().toList();
  }

  private static String synopsis(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    StringBuilder line = new StringBuilder("\\fB" + spec.qualifiedName() + "\\fR [OPTIONS]");
    for (ArgSpec parameter : spec.positionalParameters()) {
      String label = parameter.paramLabel() + (parameter.isMultiValue() ? "..." : "");
      line.append(' ').append(parameter.required() ? label : "[" + label + "]");
    }
    if (spec.parent() != null && !spec.subcommands().isEmpty()) {
      line.append(' ').append(spec.usageMessage().synopsisSubcommandLabel());
    }
    return line.toString();
  }

  private static String section(CommandSpec spec) {
    StringBuilder text = new StringBuilder(paragraph(spec.usageMessage().description()));
    for (ArgSpec argument : spec.args()) {
      if (!argument.hidden()) {
        text.append(".TP\n").append(heading(argument)).append(paragraph(argument.description()));
      }
    }
    text.append(".PP\n.nf\n").append(paragraph(spec.usageMessage().footer())).append(".fi\n");
    return text.toString();
  }

  private static String heading(ArgSpec argument) {
    String label = "\\fI" + escape(argument.paramLabel()) + "\\fR";
    if (argument instanceof OptionSpec option) {
      String names = "\\fB" + escape(String.join(", ", option.names())) + "\\fR";
      return names + (option.arity().max() > 0 ? " " + label : "") + "\n";
    }
    return label + "\n";
  }

  /** The lines are picocli format strings. */
  private static String paragraph(String[] lines) {
    StringBuilder text = new StringBuilder();
    for (String format : lines) {
      String plain = format.replace("%n", "\n").replace("%%", "%");
      plain.lines().forEach(line -> text.append("\\&").append(escape(line)).append('\n'));
    }
    return text.toString();
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
  }
}
