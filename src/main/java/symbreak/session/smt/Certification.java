package symbreak.session.smt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.smt.LiveQuery;
import symbreak.format.smtlib.Checks;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.parsing.MeaningOptions;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.portfolio.smt.Proposal;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.portfolio.smt.Verdict;
import symbreak.proof.Evidence;
import symbreak.rewrite.optimum.Priority;
import symbreak.session.ProofFile;
import symbreak.session.Settings;

/** What a session does for {@code --certificate}, before the script runs and before its answer. */
public final class Certification {
  private static final Set<String> PRINTING =
      Set.of("echo", "eval", "simplify", "display", "labels", "apply");

  private Certification() {}

  /**
   * The script with one of its checks, and the questions about that. It declines a query for which
   * there could be no certificate.
   *
   * @param number of the check, from 1; or 0 if there must be only one
   */
  public static InputStream oneQuery(InputStream input, Settings settings, int number)
      throws IOException {
    Script script = Script.read(input, settings.inputName(), all -> Checks.chosen(all, number));
    requireStandard(script.query(), settings.backend());
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    for (int i = 0; i < script.commands().size(); i++) {
      Command command = script.commands().get(i);
      String name = command.name();
      boolean checks = name.startsWith("check-") && i != script.check();
      if (checks && i > script.check()) {
        break;
      }
      String text = new String(command.bytes(), ISO_8859_1);
      boolean prints = checks || name.startsWith("get-") || PRINTING.contains(name);
      // Blanks keep the lines and columns of the backend's messages.
      kept.write(
          (number > 0 && prints && i < script.check() ? text.replaceAll("[^\n]", " ") : text)
              .getBytes(ISO_8859_1));
    }
    return new ByteArrayInputStream(kept.toByteArray());
  }

  /** Declines a query that would mean something else to the checker's solver. */
  public static void requireStandard(Query query, Backend backend) {
    for (String flag : backend.flags()) {
      MeaningOptions.ofFlag(flag).ifPresent(query.terms().namespace()::set);
    }
    Restatement.STANDARD_MEANINGS.require(query.terms(), query.roots());
  }

  /** Writes the certificate of a reply, which is the plain lane's if there is no verdict. */
  static void write(Context context, Check check, Reply reply, @Nullable Verdict verdict)
      throws IOException, InterruptedException {
    ProofFile file = context.settings().certificate();
    if (file == null || !reply.isDefinite()) {
      return;
    }
    Optional<String> opening =
        reply.status() == Status.UNSAT
            ? Optional.of("")
            : optimum(context, check, verdict == null ? check.plain.solver() : verdict.solver());
    if (opening.isPresent()) {
      String refutation =
          verdict == null || verdict.refutation() == null
              ? Evidence.UNTOUCHED.concluded("")
              : verdict.refutation();
      file.write(
          out -> out.write((opening.get() + refutation).getBytes(ISO_8859_1)), context.solvers());
    }
  }

  /**
   * The step that gives the solver's model and its values; empty if there is nothing to certify.
   */
  private static Optional<String> optimum(Context context, Check check, Solver solver)
      throws IOException, InterruptedException {
    try {
      SmtSubject subject = check.scrutiny.subject();
      LiveQuery live = subject.live();
      if (!live.hasObjectives()) {
        return Optional.empty();
      }
      if (live.objectiveCount() > 1
          && (ObjectiveRules.priority(context, live) != Priority.LEX
              || ObjectiveRules.walksFront(context, live))) {
        throw new Declined("only lexicographic priority has one");
      }
      String shown =
          check.objectives != null
              ? check.objectives
              : Conversation.ask(solver, "(get-objectives)").text();
      if (Arguments.parts(shown).stream()
          .map(Arguments::parts)
          .anyMatch(
              pair ->
                  !pair.isEmpty()
                      && pair.get(pair.size() - 1).matches("(?s).*(oo|epsilon|interval).*"))) {
        throw new Declined("no model attains it");
      }
      return Optional.of(
          Proposal.asStep(subject, solver)
              .orElseThrow(() -> new Declined("its value cannot be read")));
    } catch (Declined e) {
      context.tell("symbreak: the optimum has no certificate: " + e.getMessage());
      return Optional.empty();
    }
  }
}
