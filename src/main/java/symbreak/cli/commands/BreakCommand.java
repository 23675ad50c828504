package symbreak.cli.commands;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import picocli.CommandLine.Command;
import symbreak.breaking.Predicates;

@Command(
    name = "break",
    mixinStandardHelpOptions = true,
    description = "Print the input with symmetry-breaking predicates added.")
final class BreakCommand extends AnalysisCommand {
  @Override
  void run(OutputStream out) throws IOException {
    AnalysisInput problem = read();
    Optional<String> request = problem.refutationRequest();
    if (request.isPresent()) {
      System.err.println(
          "symbreak: no predicates added, because they would falsify " + request.get());
      problem.write(out, IntList.of());
    } else {
      problem.write(out, analyse(problem).best().map(Predicates::formulas).orElse(IntList.of()));
    }
  }
}
