package symbreak.fuzz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cuts a failing trial down while it fails in the same way: lines, then terms, then flags. */
final class Shrinker {
  private static final int MOST_RUNS = 250;

  private final Oracle oracle;
  private Trial trial;
  private Fault fault;
  private int runs;

  private Shrinker(Trial trial, Fault fault, Oracle oracle) {
    this.trial = trial;
    this.fault = fault;
    this.oracle = oracle;
  }

  /** The text of a file that replays the fault. A hang is too slow to shrink. */
  static String shrink(Trial trial, Fault fault, Oracle oracle)
      throws IOException, InterruptedException {
    Shrinker shrinker = new Shrinker(trial, fault, oracle);
    if (!fault.kind.equals(Fault.HANG)) {
      shrinker.adopt(new Trial(trial.backend(), trial.options(), false, trial.lines()));
      shrinker.dropLines();
      shrinker.dropTerms();
      shrinker.dropFlags();
    }
    return "; " + shrinker.fault.getMessage() + "\n" + shrinker.trial;
  }

  /** From the end, so that a name's uses go before its declaration. */
  private void dropLines() throws IOException, InterruptedException {
    for (int size : List.of(8, 3, 1)) {
      for (int end = trial.lines().size(); end > 0; end -= size) {
        List<String> lines = new ArrayList<>(trial.lines());
        lines.subList(Math.max(0, end - size), end).clear();
        adopt(trial.withLines(lines));
      }
    }
  }

  private void dropTerms() throws IOException, InterruptedException {
    for (int line = 0; line < trial.lines().size(); line++) {
      Expr command = trial.command(line);
      Expr term = command.get(1);
      if (command.head().equals("assert") && term.head().matches("and|or|!")) {
        for (Expr part :
            term.items().subList(1, term.head().equals("!") ? 2 : term.items().size())) {
          List<String> lines = new ArrayList<>(trial.lines());
          lines.set(line, "(assert " + part + ")");
          if (adopt(trial.withLines(lines))) {
            break;
          }
        }
      }
    }
  }

  private void dropFlags() throws IOException, InterruptedException {
    for (String flag : trial.backend().split(" ")) {
      String backend = trial.backend().replace(" " + flag, "");
      if (!backend.equals(trial.backend()) && !flag.equals("-q")) {
        adopt(new Trial(backend, trial.options(), trial.live(), trial.lines()));
      }
    }
  }

  private boolean adopt(Trial smaller) throws IOException, InterruptedException {
    Optional<Fault> found =
        runs++ < MOST_RUNS ? Judge.faultOf(smaller, oracle, new Tally()) : Optional.empty();
    if (found.isEmpty() || !found.get().kind.equals(fault.kind)) {
      return false;
    }
    trial = smaller;
    fault = found.get();
    return true;
  }
}
