package symbreak.fuzz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Follows symbreak's side of a dialogue, and has the oracle check what its replies claim: that all
 * values after a {@code sat} belong to one model, and that a core is unsatisfiable.
 */
final class Claims {
  private static final String GLOBAL = "(set-option :global-declarations true)";

  private final Trial trial;
  private final Oracle oracle;
  private final Tally tally;
  private final Set<String> declared = new HashSet<>();

  /** The names that {@code reset-assertions} has removed, and that are not declared anew. */
  private final Set<String> removed = new HashSet<>();

  /** The accepted commands that bear on satisfiability. The oracle works out their scopes. */
  private final List<String> history = new ArrayList<>();

  /** What has happened since the last check: declarations, and values as assertions. */
  private final List<String> sinceCheck = new ArrayList<>();

  private List<String> atCheck = List.of();
  private List<Expr> assumptions = List.of();
  private String verdict = "";
  private Shown shown = new Shown(declared);

  /** Values that are all the solver's own need no check. */
  private boolean differs;

  private boolean blocked;

  /** Whether the history blocks less than the solver may have. */
  private boolean blocksLess;

  Claims(Trial trial, Oracle oracle, Tally tally) {
    this.trial = trial;
    this.oracle = oracle;
    this.tally = tally;
  }

  /** Whether verdicts depend on which models were shown, so that the solver's may differ. */
  boolean hasBlocked() {
    return blocked;
  }

  /** Takes in a verdict. */
  void check(Expr command, String answer) throws Fault, IOException, InterruptedException {
    settle();
    verdict = answer;
    atCheck = List.copyOf(history);
    assumptions = command.head().equals("check-sat-assuming") ? command.get(1).items() : List.of();
    if (blocked && (answer.equals("sat") || (answer.equals("unsat") && !blocksLess))) {
      require("verdict after blocking", answer, with(atCheck, assumptions));
    }
    differs = blocked;
  }

  /** Takes in a command that the solver carried out, with symbreak's replies. */
  void accept(Expr command, List<Expr> replies, boolean sameAsSolver)
      throws Fault, IOException, InterruptedException {
    String head = command.head();
    Expr reply = Expr.list(replies).get(0);
    if (head.startsWith("declare-") || head.startsWith("define-")) {
      if (head.equals("define-fun") && trial.backend().startsWith("cvc5")) {
        // cvc5 goes on giving values after a definition, but from no model.
        settle();
      }
      // A model may drop the bars from a name.
      for (String name : List.of(command.get(1).atom(), command.get(1).atom().replace("|", ""))) {
        declared.add(name);
        removed.remove(name);
      }
      history.add(command.toString());
      sinceCheck.add(command.toString());
    } else if (head.matches("assert|push")) {
      history.add(command.toString());
    } else if (head.matches("pop|reset.*|set-logic")
        || command.get(1).atom().equals(":global-declarations")) {
      settle();
      if (head.equals("reset-assertions") && !history.contains(GLOBAL)) {
        removed.addAll(declared);
      }
      history.add(command.toString());
    } else if (head.startsWith("block-model")) {
      block(command);
    } else if (head.startsWith("get-unsat-") && verdict.equals("unsat") && !sameAsSolver) {
      checkCore(head.equals("get-unsat-core"), reply.items());
    } else if (verdict.equals("sat")) {
      List<String> facts = shown.add(command, reply);
      facts.forEach(fact -> sinceCheck.add("(assert " + fact + ")"));
      differs |= !facts.isEmpty() && !sameAsSolver;
    }
  }

  /** Checks the values shown since the last check. */
  void settle() throws Fault, IOException, InterruptedException {
    if (differs && verdict.equals("sat")) {
      List<String> query = with(atCheck, assumptions);
      query.addAll(sinceCheck);
      require("model", "sat", query);
    }
    sinceCheck.clear();
    shown = new Shown(declared);
    differs = false;
    verdict = "";
  }

  /**
   * The names that a model defines, less those that come and go with the solver's history: z3's
   * functions, and with cvc4 all of the user's, since it lists some that are out of scope. cvc5
   * lists those that a second {@code reset-assertions} has removed.
   */
  Set<String> namesIn(Expr model) {
    Set<String> names = new HashSet<>();
    for (Expr entry : Shown.definitions(model)) {
      String name = entry.get(1).atom();
      boolean function = !entry.get(2).items().isEmpty();
      boolean erratic =
          trial.isCvc()
              ? (trial.backend().startsWith("cvc4") ? declared : removed).contains(name)
              : function && (declared.contains(name) || name.matches("k!\\d+|[/a-z]+0"));
      if (!erratic) {
        names.add(name);
      }
    }
    return names;
  }

  /** Sorted, as cvc5 moves global definitions to the front at a check. */
  List<String> lessAssumptions(Expr formulas) {
    return formulas.items().stream()
        .filter(formula -> !assumptions.contains(formula))
        .map(Expr::toString)
        .sorted()
        .toList();
  }

  private void block(Expr command) {
    boolean byValues = command.head().equals("block-model-values");
    List<String> equations =
        byValues ? shown.equationsOf(command.get(1).items()) : shown.wholeModel();
    blocked = true;
    blocksLess |= !byValues || equations.isEmpty();
    if (!equations.isEmpty()) {
      history.add("(assert (not (and true " + String.join(" ", equations) + ")))");
    }
  }

  /** z3 lists assumptions in its cores; cvc takes them for granted. */
  private void checkCore(boolean ofAssertions, List<Expr> core)
      throws Fault, IOException, InterruptedException {
    Set<String> names = core.stream().map(Expr::toString).collect(Collectors.toSet());
    List<String> kept = new ArrayList<>();
    for (String line : atCheck) {
      Expr term = Expr.first(line).get(1);
      boolean dropped =
          ofAssertions && term.head().equals("!") && !names.contains(term.get(3).atom());
      kept.add(dropped ? "(define-fun " + term.get(3) + " () Bool " + term.get(1) + ")" : line);
    }
    boolean all = ofAssertions && trial.isCvc();
    require(
        "core",
        "unsat",
        with(kept, assumptions.stream().filter(a -> all || core.contains(a)).toList()));
  }

  private static List<String> with(List<String> commands, List<Expr> literals) {
    List<String> query = new ArrayList<>(commands);
    literals.forEach(literal -> query.add("(assert " + literal + ")"));
    return query;
  }

  private void require(String kind, String expected, List<String> query)
      throws Fault, IOException, InterruptedException {
    String found = oracle.decide(trial, query, expected);
    tally.count(
        found.equals(Oracle.UNKNOWN) ? "oracle-undecided" : "checked-" + kind.replace(' ', '-'));
    if (!found.equals(expected) && !found.equals(Oracle.UNKNOWN)) {
      throw new Fault(kind, "this should be " + expected + ": " + String.join(" ", query));
    }
  }
}
