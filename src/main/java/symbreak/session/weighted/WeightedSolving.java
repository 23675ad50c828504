package symbreak.session.weighted;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Status;
import symbreak.engine.process.Trait;
import symbreak.engine.sat.SatReplies;
import symbreak.engine.smt.SmtEngine;
import symbreak.format.dimacs.ByteWriter;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.ValueLines;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.weighted.Weighted;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Query;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;
import symbreak.rewrite.optimum.Incumbent;
import symbreak.session.cnf.SolutionLines;
import symbreak.session.smt.Session;
import symbreak.session.smt.Transcript;

/**
 * Solves a WCNF, OPB or WBO file in an SMT-LIB session, and prints the {@code o}, {@code s} and
 * {@code v} lines of their competitions. The last cost is computed from the file and the model.
 */
public final class WeightedSolving {
  private static final int OPTIMUM = 30;

  private final Weighted problem;
  private final SolutionLines lines;
  private final OutputStream output;
  private @Nullable BigInteger lastCost;
  private volatile @Nullable Incumbent best;
  private boolean outputBroken;

  public WeightedSolving(Weighted problem, SolutionLines lines, OutputStream output) {
    this.lines = lines;
    this.problem = problem;
    this.output = output;
  }

  /** Runs the session on the problem, and gives the exit code. */
  public int run(Session session, Dialect dialect, OutputStream errors)
      throws IOException, InterruptedException {
    Query query = problem.toQuery(dialect.has(Trait.HAS_PSEUDO_BOOLEANS), Cnf::symbolName);
    ByteArrayOutputStream replies = new ByteArrayOutputStream();
    session.watch(this::note);
    session.knowQuery(query);
    int exitCode =
        session.run(
            new ByteArrayInputStream((script(query) + "(get-model)\n").getBytes(ISO_8859_1)),
            replies,
            errors);

    String text = replies.toString(ISO_8859_1);
    String answer = text.lines().findFirst().orElse("");
    Status status = Status.in(answer);
    if (status == null) {
      return explain(answer, dialect, exitCode, errors);
    }
    boolean optimal = status == Status.SAT && problem.optimises();
    if (status == Status.UNSAT) {
      print(SolutionLines.UNSATISFIABLE);
    } else if (printModel(text.substring(answer.length()), optimal)) {
      status = Status.SAT;
    } else {
      print(SolutionLines.UNKNOWN);
      if (status == Status.SAT && !session.timedOut()) {
        errors.write("symbreak: the backend said sat but gave no model\n".getBytes(ISO_8859_1));
        return Session.UNSOUND;
      }
      status = Status.UNKNOWN;
    }
    // An exit code of 1 is for the error that get-model may have met, which is none of the user's.
    if (outputBroken || exitCode > 1) {
      return outputBroken ? Transcript.BROKEN_PIPE : exitCode;
    }
    boolean proved =
        optimal && isWhole(text) && status == Status.SAT && lines == SolutionLines.COMPETITION;
    return proved ? OPTIMUM : lines.exitCode(status);
  }

  /**
   * The query as the backend reads it. Its objective sums one {@code ite} for each soft formula.
   */
  public static String script(Query query) {
    Terms terms = query.terms();
    StringBuilder text = new StringBuilder("(set-option :produce-models true)\n");
    text.append("(set-logic ").append(query.logic()).append(")\n");
    terms.symbols().forEach(symbol -> text.append("(declare-const " + symbol.name() + " Bool)\n"));
    query.assertions().forEach((int formula) -> text.append(SmtEngine.assertion(terms, formula)));
    for (Objective cost : query.objectives()) {
      for (int penalty : terms.arguments(cost.term())) {
        text.append("(assert-soft ").append(TermPrinter.print(terms, terms.argument(penalty, 0)));
        text.append(" :weight " + terms.value(terms.argument(penalty, 2)).numerator() + ")\n");
      }
    }
    return text.append("(check-sat)\n").toString();
  }

  /** The user has never seen the script, so a place in it would only mislead. */
  private int explain(String reply, Dialect dialect, int exitCode, OutputStream errors)
      throws IOException {
    if (reply.isEmpty()) {
      return exitCode;
    }
    print(SolutionLines.UNKNOWN);
    if (reply.equals("timeout")) {
      return exitCode;
    }
    String cause =
        problem.optimises() && !dialect.has(Trait.OPTIMISES)
            ? "the backend cannot optimise by itself; use z3, or cvc4, cvc5 or smtinterpol"
                + " without --schedule plain"
            : "the backend refuses the problem: "
                + reply.replaceAll(
                    "^\\(error \"|\"\\)$|line \\d+,? column \\d+: |\\S*:\\d+[.:]\\d+: ", "");
    errors.write(("symbreak: " + cause + "\n").getBytes(ISO_8859_1));
    return Math.max(1, exitCode);
  }

  /** Says whether there is a model of the hard constraints. */
  private synchronized boolean printModel(String reply, boolean optimal) {
    Optional<BitSet> found = model(reply);
    Optional<BigInteger> cost = found.flatMap(problem::cost);
    if (cost.isEmpty()) {
      return false;
    }
    BitSet model = found.orElseThrow();
    printCost(cost.get());
    print(optimal && isWhole(reply) ? "s OPTIMUM FOUND\n" : "s SATISFIABLE\n");
    try {
      ByteWriter writer = new ByteWriter(output);
      ValueLines values = new ValueLines(writer, lines == SolutionLines.COMPETITION);
      problem.writeModel(model, values);
      values.end();
      writer.flush();
    } catch (IOException e) {
      outputBroken = true;
    }
    return true;
  }

  /** The deadline may cut a reply off. */
  private static boolean isWhole(String reply) {
    long opened = reply.chars().filter(c -> c == '(').count();
    return opened > 0 && opened == reply.chars().filter(c -> c == ')').count();
  }

  private void note(Incumbent incumbent) {
    best = incumbent;
    printCost(incumbent.brackets().get(0).reached().numerator());
  }

  /** The deadline may cut off the backend's reply, and our own solution then takes its place. */
  private Optional<BitSet> model(String reply) {
    if (!reply.contains("(error") && isWhole(reply)) {
      return Optional.of(SatReplies.trueVariables(reply));
    }
    return Optional.ofNullable(best)
        .map(
            incumbent -> {
              BitSet model = new BitSet();
              incumbent
                  .values()
                  .forEach(
                      (symbol, value) ->
                          model.set(
                              Integer.parseInt(Symbol.unquoted(symbol.name())),
                              value.equals("true")));
              return model;
            });
  }

  private synchronized void printCost(BigInteger cost) {
    if (problem.optimises() && !cost.equals(lastCost)) {
      lastCost = cost;
      print("o " + problem.value(cost) + "\n");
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
