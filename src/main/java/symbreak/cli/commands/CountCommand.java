package symbreak.cli.commands;

import picocli.CommandLine.Command;

@Command(
    name = "count",
    description = "Count the solutions up to symmetry, and all models.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true)
final class CountCommand extends CountingCommand {
  @Override
  void conclude(String classes, String models) {
    System.out.print(classes + "\n" + models + "\n");
  }
}
