package symbreak.dialogue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Dialect;
import symbreak.backend.Trait;
import symbreak.dimacs.Weighted;
import symbreak.optimum.Bracket;
import symbreak.sat.SatReplies;

/**
 * Solves a WCNF or an OPB file as an SMT-LIB script, and prints the {@code o}, {@code s} and {@code
 * v} lines of their competitions. The last cost is computed from the file and the model.
 */
public final class WeightedSolving {
  private final Weighted problem;
  private final OutputStream output;
  private @Nullable BigInteger lastCost;
  private boolean outputBroken;

  public WeightedSolving(Weighted problem, OutputStream output) {
    this.problem = problem;
    this.output = output;
  }

  /** Runs the session on the problem, and gives the exit code. */
  public int run(Session session, Dialect dialect, OutputStream errors)
      throws IOException, InterruptedException {
    ByteArrayOutputStream script = new ByteArrayOutputStream();
    script.write("(set-option :produce-models true)\n".getBytes(ISO_8859_1));
    problem.writeSmtLib(script, dialect.has(Trait.HAS_PSEUDO_BOOLEANS));
    script.write("(check-sat)\n(get-model)\n".getBytes(ISO_8859_1));
    ByteArrayOutputStream replies = new ByteArrayOutputStream();
    session.watchBounds(this::note);
    int exitCode = session.run(new ByteArrayInputStream(script.toByteArray()), replies, errors);

    String text = replies.toString(ISO_8859_1);
    String answer = text.lines().findFirst().orElse("");
    if (!List.of("sat", "unsat", "unknown").contains(answer)) {
      print(text);
      return exitCode;
    }
    if (answer.equals("unsat")) {
      print(SolutionLines.UNSATISFIABLE);
    } else if (!printModel(text.substring(answer.length()), answer.equals("sat"))) {
      print(SolutionLines.UNKNOWN);
      if (answer.equals("sat") && !session.timedOut()) {
        errors.write("symbreak: the backend said sat but gave no model\n".getBytes(ISO_8859_1));
        return Session.UNSOUND;
      }
    }
    // The error that get-model may have met is none of the user's.
    return outputBroken ? Transcript.BROKEN_PIPE : exitCode == 1 ? 0 : exitCode;
  }

  /** Says whether the reply was a whole model of the hard constraints. */
  private boolean printModel(String reply, boolean isFinal) {
    BitSet model = SatReplies.trueVariables(reply);
    Optional<BigInteger> cost = problem.cost(model);
    if (cost.isEmpty() || reply.contains("(error") || !isWhole(reply)) {
      return false;
    }
    printCost(cost.get());
    print(isFinal && problem.optimises() ? "s OPTIMUM FOUND\n" : "s SATISFIABLE\n");
    print(problem.valueLine(model));
    return true;
  }

  /** The deadline may cut a reply off. */
  private static boolean isWhole(String reply) {
    long opened = reply.chars().filter(c -> c == '(').count();
    return opened > 0 && opened == reply.chars().filter(c -> c == ')').count();
  }

  private void note(List<Bracket> brackets) {
    printCost(brackets.get(0).reached().numerator());
  }

  private synchronized void printCost(BigInteger cost) {
    if (problem.optimises() && !cost.equals(lastCost)) {
      lastCost = cost;
      print("o " + cost + "\n");
    }
  }

  private synchronized void print(String text) {
    try {
      output.write(text.getBytes(ISO_8859_1));
      output.flush();
    } catch (IOException e) {
      outputBroken = true;
    }
  }
}
