package symbreak.cli.commands;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import symbreak.cli.options.BreakingFlags;
import symbreak.cli.options.IdleFlags;
import symbreak.cli.options.UsageException;
import symbreak.format.smtlib.ClashingScript;
import symbreak.logic.term.Declined;
import symbreak.logic.term.NameClash;
import symbreak.session.ProofFile;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.breaking.Predicates;
import symbreak.symmetry.cnf.CnfAnalysis;
import symbreak.symmetry.cnf.CnfView;

@Command(
    name = "break",
    mixinStandardHelpOptions = true,
    description = "Print the input with symmetry-breaking predicates added.")
final class BreakCommand extends AnalysisCommand {
  @Option(
      names = "--proof",
      paramLabel = "OUT",
      description = "For a CNF: add only what can be proved, and write its DSR proof.")
  @Nullable String proof;

  @Override
  void run(OutputStream out) throws IOException {
    try {
      AnalysisInput problem = read();
      if (problem instanceof AnalysisInput.OfCnf clauses && !wantsTerms()) {
        IdleFlags.ofBreak(flags, true);
        writeClauses(clauses, out);
      } else {
        refuseProof();
        IdleFlags.ofBreak(flags, false);
        write(problem, out);
      }
    } catch (ClashingScript script) {
      refuseProof();
      warn(script);
      script.writeUnchanged(out);
    }
  }

  /** Whether the strategies are among those that know a CNF only as terms. */
  private boolean wantsTerms() {
    List<String> named = flags.strategies();
    return flags.options().paper()
        || !(named.isEmpty() || named.stream().anyMatch(BreakingFlags.CLAUSAL::contains));
  }

  private void refuseProof() {
    if (proof != null) {
      throw new UsageException("--proof needs a DIMACS CNF, and the strategy fix or theory");
    }
  }

  private void writeClauses(AnalysisInput.OfCnf problem, OutputStream out) throws IOException {
    ProofFile proofFile = proof == null ? null : ProofFile.forProof(proof, file);
    CnfAnalysis analysis = analyse(problem.cnf, proof != null);
    boolean chains = proof == null && flags.options().breakers().contains(Breaker.THEORY);
    Optional<CnfView> view = chains ? analysis.lexLeader() : analysis.fixed();
    if (proofFile != null) {
      proofFile.begin(view.map(CnfView::derivation), problem.numbering);
    }
    problem.write(out, view.map(CnfView::cnf).orElse(problem.cnf));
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
      Analysis analysis = analyse(problem);
      IntList predicates = analysis.best().map(Predicates::formulas).orElse(IntList.of());
      if (problem instanceof AnalysisInput.OfScript text
          && !predicates.isEmpty()
          && !analysis.query().equals(problem.query())) {
        text.script().write(out, analysis.query(), predicates);
      } else {
        problem.write(out, predicates);
      }
    } catch (NameClash e) {
      warn(e);
      problem.write(out, IntList.of());
    }
  }

  private static void warn(Declined cause) {
    System.err.println("symbreak: no predicates added: " + cause.getMessage());
  }
}
