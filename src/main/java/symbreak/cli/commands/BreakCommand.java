package symbreak.cli.commands;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import picocli.CommandLine.Command;
import symbreak.breaking.Predicates;
import symbreak.smtlib.ClashingScript;
import symbreak.term.Declined;
import symbreak.term.NameClash;

@Command(
    name = "break",
    mixinStandardHelpOptions = true,
    description = "Print the input with symmetry-breaking predicates added.")
final class BreakCommand extends AnalysisCommand {
  @Override
  void run(OutputStream out) throws IOException {
    try {
      write(read(), out);
    } catch (ClashingScript script) {
      warn(script);
      script.writeUnchanged(out);
    }
  }

  private void write(AnalysisInput problem, OutputStream out) throws IOException {
    Optional<String> request = problem.refutationRequest();
    if (request.isPresent()) {
      System.err.println(
          "symbreak: no predicates added, because they would falsify " + request.get());
      problem.write(out, IntList.of());
      return;
    }
    try {
      problem.write(out, analyse(problem).best().map(Predicates::formulas).orElse(IntList.of()));
    } catch (NameClash e) {
      warn(e);
      problem.write(out, IntList.of());
    }
  }

  private static void warn(Declined cause) {
    System.err.println("symbreak: no predicates added: " + cause.getMessage());
  }
}
