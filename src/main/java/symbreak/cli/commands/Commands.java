package symbreak.cli.commands;

import java.io.IOException;
import java.util.List;

/**
 * Picks the command. Solving is the hot path and loads neither picocli nor the parser; everything
 * else goes through {@link Subcommands}.
 */
public final class Commands {
  static final List<String> SUBCOMMANDS = List.of("detect", "break", "generate", "sweep", "report");

  private Commands() {}

  public static int run(List<String> arguments)
      throws IOException, InterruptedException, ReflectiveOperationException {
    if (!arguments.isEmpty() && SUBCOMMANDS.contains(arguments.get(0))) {
      return Subcommands.run(arguments.get(0), arguments.subList(1, arguments.size()));
    }
    return SolveCommand.run(arguments);
  }

  static String version() {
    String version = Commands.class.getPackage().getImplementationVersion();
    return "symbreak " + (version == null ? "(unpackaged)" : version);
  }
}
