package symbreak.fuzz;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/** Runs a trial through the solver and through symbreak, and compares all that is determined. */
final class Judge {
  private static final Set<String> VERDICTS = Set.of("sat", "unsat", "unknown");

  /** Requests that have many right replies. */
  private static final String OPEN =
      "\\((eval|get-(value|model|assignment|unsat-.*|proof|difficulty|learned-literals)"
          + "|get-info :reason-unknown)\\b.*";

  /** cvc4 loses its model at {@code get-assertions}. The lane that holds ours never sees that. */
  private static final String LOST_BY_CVC4 = "since model is not available";

  private final Trial trial;
  private final Tally tally;
  private final Claims claims;

  /** Whether replies that are the solver's own go unchecked, which saves most oracle calls. */
  private final boolean trustsSolver;

  private boolean satisfiable;

  private Judge(Trial trial, Oracle oracle, Tally tally, boolean trustsSolver) {
    this.trial = trial;
    this.tally = tally;
    this.trustsSolver = trustsSolver;
    claims = new Claims(trial, oracle, tally);
  }

  static Optional<Fault> faultOf(Trial trial, Oracle oracle, Tally tally)
      throws IOException, InterruptedException {
    tally.count("scripts");
    Reference reference;
    try {
      reference = Reference.of(trial);
    } catch (ExecutionException | TimeoutException e) {
      tally.count("passed-over-slow");
      return Optional.empty();
    }
    if (reference.exitCode() > 1) {
      tally.count("passed-over-crash");
      return Optional.empty();
    }
    try {
      Client client = new Client(trial, reference.replies());
      new Judge(trial, oracle, tally, true).compare(reference, client.run());
      client.requirePromptReplies();
      return Optional.empty();
    } catch (Fault fault) {
      if (solverFailsToo(trial, reference, oracle)) {
        tally.count("passed-over-unsound");
        return Optional.empty();
      }
      return Optional.of(fault);
    } catch (TimeoutException e) {
      return Optional.of(new Fault(Fault.HANG, "symbreak does not finish"));
    } catch (ExecutionException e) {
      return Optional.of(new Fault("exception", e.getCause().toString()));
    }
  }

  /** The solvers have faults of their own, such as models that change after a definition. */
  private static boolean solverFailsToo(Trial trial, Reference reference, Oracle oracle)
      throws IOException, InterruptedException {
    try {
      Recording alone = Recording.ofSolver(trial, String.join("\n", trial.lines()) + "\n");
      new Judge(trial, oracle, new Tally(), false).compare(reference, alone);
      return false;
    } catch (Fault | ExecutionException | TimeoutException e) {
      return true;
    }
  }

  private void compare(Reference reference, Recording run)
      throws Fault, IOException, InterruptedException {
    for (Map.Entry<String, String> entry : run.statistics().entrySet()) {
      if (entry.getKey().startsWith("wins-")) {
        tally.count(entry.getKey(), Integer.parseInt(entry.getValue()));
      }
    }
    Deque<Expr> stdout = new ArrayDeque<>(Reference.repliesIn(run.stdout()));
    Deque<Expr> stderr = new ArrayDeque<>(Reference.repliesIn(run.stderr()));
    for (int line = 0; line < reference.replies().size(); line++) {
      Reference.Replies replies = reference.replies().get(line);
      Deque<Expr> stream = replies.redirected() ? stderr : stdout;
      if (!compareLine(line, replies, stream)) {
        tally.count("cut-short");
        return;
      }
    }
    claims.settle();
    if (!stdout.isEmpty() || !stderr.isEmpty()) {
      throw new Fault("extra output", "stdout " + stdout + ", stderr " + stderr);
    }
    if (run.exitCode() != reference.exitCode()) {
      throw new Fault("exit code", run.exitCode() + " for the solver's " + reference.exitCode());
    }
  }

  /** Returns false where the two dialogues part for a good reason. */
  private boolean compareLine(int line, Reference.Replies replies, Deque<Expr> stream)
      throws Fault, IOException, InterruptedException {
    Expr command = trial.command(line);
    List<Expr> ours = new ArrayList<>();
    for (Expr theirs : replies.items()) {
      String where = "line " + (line + 1) + ", " + command + ": the solver says " + theirs;
      Expr reply = stream.poll();
      if (reply == null) {
        throw new Fault("no reply", where);
      }
      where += ", symbreak " + reply;
      boolean verdicts = VERDICTS.contains(theirs.atom()) && VERDICTS.contains(reply.atom());
      if (verdicts && command.head().startsWith("check-sat")) {
        tally.count(reply.atom());
        satisfiable = reply.atom().equals("sat");
        claims.check(command, reply.atom());
        if (theirs.atom().equals("unknown") || reply.atom().equals("unknown")) {
          return false;
        } else if (!reply.equals(theirs) && claims.hasBlocked()) {
          return false;
        } else if (!reply.equals(theirs)) {
          throw new Fault("verdict", where);
        }
      } else if (!reply.isError() && theirs.toString().contains(LOST_BY_CVC4)) {
        return false;
      } else if (claims.hasBlocked() && reply.toString().contains(LOST_BY_CVC4)) {
        // Whether it does depends on its search, which differs once another model is blocked.
        return false;
      } else if (theirs.isError() != reply.isError()) {
        throw new Fault(reply.isError() ? "new error" : "lost error", where);
      } else if (theirs.isError()
          ? !gist(theirs).equals(gist(reply))
          : !fits(command, theirs, reply)) {
        throw new Fault(reply.isError() ? "error text" : "reply", where);
      }
      ours.add(reply);
    }
    if (!replies.isRejection()) {
      claims.accept(command, ours, trustsSolver && ours.equals(replies.items()));
    }
    return true;
  }

  /** An error's position and cause. cvc goes on to quote the line, markers and all. */
  private static String gist(Expr error) {
    return error.get(1).atom().lines().findFirst().orElse("");
  }

  private boolean fits(Expr command, Expr theirs, Expr ours) {
    if (command.head().equals("get-assertions") && trial.isCvc()) {
      // cvc also lists what it has blocked, and for a while the last assumptions.
      return claims.hasBlocked()
          || claims.lessAssumptions(ours).equals(claims.lessAssumptions(theirs));
    }
    if (command.head().equals("get-objectives") && !satisfiable) {
      // z3 then prints the bounds that it happens to have.
      return true;
    }
    if (!command.toString().matches(OPEN)) {
      return ours.equals(theirs);
    }
    return switch (command.head()) {
      case "get-value" -> firsts(ours).equals(firsts(theirs));
      case "get-model" -> claims.namesIn(ours).equals(claims.namesIn(theirs));
      default -> command.head().equals("eval") || ours.atom().equals(theirs.atom());
    };
  }

  private static List<Expr> firsts(Expr pairs) {
    return pairs.items().stream().map(pair -> pair.get(0)).toList();
  }
}
