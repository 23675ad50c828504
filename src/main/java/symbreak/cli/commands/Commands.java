package symbreak.cli.commands;

import java.io.IOException;
import java.util.List;
import symbreak.cli.options.UsageException;

/**
 * Picks the command. Solving is the hot path and loads neither picocli nor the parser; everything
 * else goes through {@link Subcommands}.
 */
public final class Commands {
  static final List<String> SUBCOMMANDS =
      List.of(
          "detect",
          "break",
          "verify",
          "cubes",
          "enumerate",
          "count",
          "generate",
          "sweep",
          "report");

  private Commands() {}

  public static int run(List<String> arguments)
      throws IOException, InterruptedException, ReflectiveOperationException {
    if (!arguments.isEmpty() && SUBCOMMANDS.contains(arguments.get(0))) {
      return Subcommands.run(arguments.get(0), arguments.subList(1, arguments.size()));
    }
    return isDurable(arguments) ? Subcommands.run("cubes", arguments) : SolveCommand.run(arguments);
  }

  /** With {@code --out} or {@code --slurm}, solving by cubes is the {@code cubes} command. */
  private static boolean isDurable(List<String> arguments) {
    boolean durable = false;
    boolean cubes = false;
    for (int i = 0; i < arguments.size() && !arguments.get(i).equals("--"); i++) {
      String word = arguments.get(i);
      durable |= word.equals("--slurm") || word.equals("--out") || word.startsWith("--out=");
      cubes |=
          word.equals("--strategies=cubes")
              || (word.equals("cubes") && i > 0 && arguments.get(i - 1).equals("--strategies"));
    }
    if (durable && !cubes) {
      throw new UsageException("--out and --slurm need --strategies cubes");
    }
    return durable;
  }

  static String version() {
    String version = Commands.class.getPackage().getImplementationVersion();
    return "symbreak " + (version == null ? "(unpackaged)" : version);
  }
}
