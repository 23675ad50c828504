package symbreak.cli.commands;

import java.io.File;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import symbreak.cli.options.BreakingFlags;
import symbreak.cli.options.Failures;
import symbreak.cli.options.SolveOption;
import symbreak.cli.options.UsageException;

/** Everything that needs picocli: the subcommands, and the help text. */
final class Subcommands {
  private Subcommands() {}

  static int run(String name, List<String> arguments) throws ReflectiveOperationException {
    CommandLine command = new CommandLine(create(name)).setCommandName("symbreak " + name);
    command.setExpandAtFiles(false);
    command.setExecutionExceptionHandler((problem, line, parsed) -> Failures.report(problem));
    command.setParameterExceptionHandler(
        (problem, words) -> {
          Throwable cause = problem.getCause() instanceof UsageException e ? e : problem;
          String advice = " (see symbreak " + name + " --help)";
          return Failures.report(new UsageException(cause.getMessage() + advice));
        });
    return command.execute(arguments.toArray(new String[0]));
  }

  static String help() throws ReflectiveOperationException {
    return describe().getUsageMessage();
  }

  /** The whole command line as picocli describes it, for help, completion and the manual page. */
  static CommandLine describe() throws ReflectiveOperationException {
    CommandSpec spec = CommandSpec.create().name("symbreak").version(Commands.version());
    spec.usageMessage()
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(100)
        .description(
            "Solves an SMT-LIB script, or a CNF, WCNF, OPB or WBO file, breaking its symmetries.",
            "Several attempts, called lanes, race; the plain lane is the backend on the input as it is.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("FILE")
            .arity("0..1")
            .type(File.class)
            .description("The input, which may be compressed (default: standard input).")
            .build());
    for (SolveOption option : SolveOption.values()) {
      OptionSpec.Builder builder = OptionSpec.builder(option.flag()).description(option.help);
      if (option.takesValue()) {
        builder.type(String.class).paramLabel(option.valueLabel);
      }
      spec.addOption(builder.build());
    }
    spec.addMixin("breaking", CommandSpec.forAnnotatedObject(new BreakingFlags()));
    spec.addOption(
        OptionSpec.builder("--out")
            .type(File.class)
            .paramLabel("DIR")
            .description("With --strategies cubes: keep the results here, and resume from them.")
            .build());
    spec.addOption(
        OptionSpec.builder("--slurm")
            .description("With --out: run the cubes as a job array (see symbreak cubes --help).")
            .build());
    CommandLine root = new CommandLine(spec);
    for (String name : Commands.SUBCOMMANDS) {
      root.addSubcommand(name, create(name));
    }
    return root;
  }

  private static Object create(String name) throws ReflectiveOperationException {
    String type = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
    return Class.forName(Subcommands.class.getPackageName() + "." + type)
        .getDeclaredConstructor()
        .newInstance();
  }
}
