package symbreak.fuzz;

import java.util.ArrayList;
import java.util.List;
import symbreak.cli.InProcess;

/** Turns a seed into a trial: a backend, a lane to force, and a dialogue about some problems. */
final class TrialGenerator {
  private final Dice dice;
  private final String solver;
  private final String lane;
  private final boolean cvc;
  private final boolean optimises;
  private final List<String> flags = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  /** The requests that have been switched on. */
  private final List<String> afterSat = new ArrayList<>();

  private final List<String> afterUnsat = new ArrayList<>();
  private int fresh;

  private TrialGenerator(long seed, List<String> backends) {
    List<String> lanes = InProcess.strategies();
    dice = new Dice(seed);
    lane = lanes.get(Math.floorMod(seed, lanes.size()));
    boolean searches = lane.matches("bisect|descend|moves");
    // Only z3 can say what the optimum is, and only it has these two engines.
    boolean needsZ3 = searches || lane.matches("simplex|bits");
    List<String> z3s = backends.stream().filter(name -> !name.startsWith("cvc")).toList();
    solver = dice.pick(needsZ3 && !z3s.isEmpty() ? z3s : backends);
    cvc = solver.startsWith("cvc");
    optimises = searches && !cvc;
  }

  /** Seeds take the lanes in turn. A backend that is listed twice is drawn twice as often. */
  static Trial generate(long seed, List<String> backends) {
    return new TrialGenerator(seed, backends).trial();
  }

  private Trial trial() {
    Problem problem = begin();
    boolean pushed = dice.percent(20);
    add(pushed, "(push 1)");
    lines.addAll(problem.commands());
    check(problem);
    for (int more = dice.pick(List.of(0, 0, 0, 0, 1, 1, 2)); more > 0; more--) {
      if (dice.percent(70)) {
        refine(problem);
      } else {
        problem = replace(pushed);
        pushed = false;
        lines.addAll(problem.commands());
        check(problem);
      }
    }
    add(dice.percent(20), "(exit)");
    flags.add(0, solver);
    if (cvc) {
      // cvc simplifies more when it expects a single check, and then refuses a second.
      boolean single =
          lines.stream().filter(line -> line.matches("\\((check-sat|push).*")).count() == 1;
      flags.add(dice.percent(single ? 50 : 10) ? "-q" : "-q --incremental");
    }
    return new Trial(String.join(" ", flags), options(), dice.percent(25), lines);
  }

  private List<String> options() {
    String schedule =
        dice.percent(88) ? InProcess.LANES_FIRST : dice.pick("race", "race", "hybrid", "broken");
    List<String> words =
        new ArrayList<>(List.of("--jobs", "2", "--strategies", lane, "--schedule", schedule));
    if (dice.percent(12)) {
      words.addAll(List.of("--also", cvc ? "z3" : dice.pick("cvc4", "cvc5")));
    }
    if (dice.percent(3)) {
      words.add(dice.pick("--check-models", "--cross-check"));
    }
    return words;
  }

  private Problem problem() {
    Problem problem = new Problem(dice, cvc, theme(), !afterUnsat.isEmpty());
    if (lane.equals("reduce")) {
      problem.addLadder();
    } else if (lane.equals("witnesses")) {
      problem.addClaim();
    } else if (lane.equals("residues") && dice.percent(60)) {
      problem.addOddAndEven();
    }
    String limit = cvc ? "--tlimit-per=1500" : "-t:1500";
    if (problem.mayDiverge() && !flags.contains(limit) && !solver.equals("embedded")) {
      flags.add(limit);
    }
    return problem;
  }

  /** Steers towards problems on which the lane has something to do. */
  private String theme() {
    if (lane.equals("residues")) {
      return "nonlinear-int";
    }
    if (optimises
        || lane.matches(
            "cubes|cpsat|simplex|bits|witnesses|reduce|theory|reversed|skeleton|cyclic|reseed")
        || dice.percent(25)) {
      return "";
    }
    if (lane.matches("lazy|images|explanations")) {
      return dice.pick("", "bool", "count", "element", "int", "real");
    }
    return lane.equals("mirrored") ? "signed" : "nonlinear";
  }

  /** Sets options and the logic for a new problem. */
  private Problem begin() {
    afterSat.clear();
    afterUnsat.clear();
    add(dice.percent(15), "(set-option :print-success true)");
    add(dice.percent(10), "(set-option :global-declarations true)");
    add(dice.percent(5), "(set-option :random-seed 7)");
    add(dice.percent(10), "(set-info :source |two; (words|)");
    if (cvc || dice.percent(30)) {
      switchOn(100, "models", afterSat, "(get-model)");
    }
    switchOn(15, "assignments", afterSat, "(get-assignment)");
    switchOn(solver.equals("cvc4") ? 50 : 15, "assertions", afterSat, "(get-assertions)");
    switchOn(12, "unsat-cores", afterUnsat, "(get-unsat-core)");
    switchOn(4, "unsat-assumptions", afterUnsat, "(get-unsat-assumptions)");
    switchOn(solver.equals("cvc4") ? 0 : 2, "proofs", afterUnsat, "(get-proof)");
    if (solver.equals("cvc5")) {
      switchOn(3, "difficulty", afterSat, "(get-difficulty)");
      switchOn(3, "learned-literals", afterSat, "(get-learned-literals)");
    }
    Problem problem = problem();
    if (dice.percent(solver.equals("cvc4") ? 100 : 75)) {
      lines.add("(set-logic " + (dice.percent(60) ? problem.logic() : "ALL") + ")");
    }
    return problem;
  }

  /** Switches a request on by option or by flag, in any spelling that the solver takes. */
  private void switchOn(int chance, String what, List<String> requests, String request) {
    if (!dice.percent(chance)) {
      return;
    }
    requests.add(request);
    if (cvc && dice.percent(40)) {
      int cut = dice.percent(30) && !what.equals("models") ? 1 : 0;
      flags.add("--produce-" + what.substring(0, what.length() - cut));
    } else if (solver.equals("z3") && what.equals("unsat-cores") && dice.percent(50)) {
      flags.add(dice.pick("unsat_core=true", "UNSAT_CORE=true", "Unsat-Core=true"));
    } else {
      lines.add("(set-option :produce-" + what + " true)");
    }
  }

  /** Checks the same problem again, after a change. */
  private void refine(Problem problem) {
    String cells = String.join(" ", problem.cells());
    boolean scoped = dice.percent(40);
    add(scoped, "(push 1)");
    if (cvc && !scoped && dice.percent(50)) {
      lines.add("(get-value (" + cells + "))");
      if (dice.percent(70) || solver.equals("cvc4")) {
        lines.add("(block-model-values (" + cells + "))");
      } else {
        lines.add("(get-model)");
        lines.add("(block-model " + dice.pick(":values", ":literals") + ")");
      }
    } else if (dice.percent(40)) {
      lines.addAll(problem.constraint());
    } else if (dice.percent(80)) {
      lines.add("(assert " + problem.formula() + ")");
    }
    boolean undone = scoped && dice.percent(30);
    add(undone, "(pop 1)");
    check(problem);
    add(scoped && !undone && dice.percent(70), "(pop 1)");
  }

  /** Clears the way for a problem that uses the same names otherwise. */
  private Problem replace(boolean pushed) {
    if (pushed || dice.percent(40)) {
      lines.add(pushed ? "(pop 1)" : "(reset-assertions)");
      lines.replaceAll(line -> line.startsWith("(set-logic") ? "(set-logic ALL)" : line);
      return problem();
    }
    lines.add("(reset)");
    return begin();
  }

  private void check(Problem problem) {
    if (dice.percent(cvc ? 2 : 10)) {
      lines.add(lines.size() - dice.below(3), fault(problem));
    }
    if (optimises) {
      for (int i = dice.below(3); i < 3; i++) {
        lines.add(
            "(assert-soft %s :weight %s :id a)"
                .formatted(problem.formula(), dice.pick("2", "2", "3")));
      }
    } else if (!cvc && dice.percent(2)) {
      lines.add("(assert-soft " + problem.formula() + ")");
    }
    if (dice.percent(20)) {
      List<String> literals = new ArrayList<>();
      for (int i = dice.below(2); i < 2; i++) {
        String name = "b" + fresh++;
        lines.add("(declare-const " + name + " Bool)");
        lines.add("(assert (= " + name + " " + problem.formula() + "))");
        literals.add(dice.percent(50) ? name : "(not " + name + ")");
      }
      lines.add("(check-sat-assuming (" + String.join(" ", literals) + "))");
    } else if (!cvc && dice.percent(10)) {
      lines.add("(check-sat-using " + dice.pick("smt", "(then simplify solve-eqs smt)") + ")");
    } else {
      lines.add("(check-sat)" + (!cvc && dice.percent(4) ? dice.pick(")", " (assert nil)") : ""));
    }
    // z3 4.8 gets costs wrong under assumptions, and with cores on each name is one.
    boolean assumes =
        !lines.get(lines.size() - 1).equals("(check-sat)")
            || afterUnsat.contains("(get-unsat-core)");
    add(optimises && !problem.mayDiverge() && !assumes, "(get-objectives)");
    if (dice.percent(85)) {
      followUp(problem);
    }
  }

  /** Asks for the values in parts, with other commands between. */
  private void followUp(Problem problem) {
    List<String> requests = new ArrayList<>();
    List<String> cells = dice.shuffled(problem.cells());
    int cut = 1 + dice.below(cells.size() - 1);
    for (List<String> part : List.of(cells.subList(0, cut), cells.subList(cut, cells.size()))) {
      requests.add("(get-value (" + String.join(" ", part) + "))");
    }
    for (int i = dice.below(4); i > 0; i--) {
      requests.add(dice.percent(cvc ? 3 : 15) ? fault(problem) : aside(problem));
    }
    afterSat.stream().filter(request -> dice.percent(60)).forEach(requests::add);
    lines.addAll(afterUnsat.stream().filter(request -> dice.percent(75)).toList());
    lines.addAll(dice.shuffled(requests));
  }

  /** A command that leaves the assertions as they are. */
  private String aside(Problem problem) {
    String cell = dice.pick(problem.cells());
    if (!cvc && dice.percent(30)) {
      return dice.pick(
          "(get-model)",
          "(get-model)",
          "(eval " + cell + " :completion true)",
          "(simplify (and true false))",
          "(apply skip)",
          "(labels)",
          "(get-consequences (nil) (" + cell + "))",
          dice.pick("(eval %s)", "(simplify %s)", "(display %s)").formatted(named(cell)),
          "(declare-map late" + fresh++ + " (Bool) not)",
          "(set-option :regular-output-channel \"" + dice.pick("stderr", "stdout") + "\")",
          "(set-option :timeout 1000000)");
    }
    return dice.pick(
        "(get-value (" + problem.formula() + " " + cell + "))",
        "(get-value (" + (solver.equals("cvc5") ? cell : named(cell)) + "))",
        "(get-info :assertion-stack-levels)",
        dice.pick("(push 1)", "(push 0)", "(pop 0)", "(assert true)"),
        "(get-info " + dice.pick(":name", ":error-behavior", ":reason-unknown") + ")",
        "(get-option " + dice.pick(":print-success", ":produce-models", ":random-seed") + ")",
        "(set-option :print-success " + dice.percent(50) + ")",
        "(set-info :notes \"none\")",
        "(echo \"" + dice.pick("sat", "unsat", "two words") + "\")",
        "(declare-const late" + fresh++ + " " + problem.sort() + ")",
        "(define-fun late" + fresh++ + " () Bool " + problem.formula() + ")");
  }

  /** cvc5 allows no name in a request. */
  private String named(String term) {
    return "(! " + term + " :named given" + fresh++ + ")";
  }

  /** A command that the solver rejects, as a rule. */
  private String fault(Problem problem) {
    String cell = dice.pick(problem.cells());
    return dice.pick(
        "(assert (and nil " + problem.formula() + "))",
        "(assert (= " + cell + " #x123))",
        "(assert (! nil :named n0))",
        "(declare-const x0 " + problem.sort() + ")",
        "(declare-const z Nil)",
        "(get-value (nil))",
        "(get-unsat-core)",
        "(pop 9)",
        "(set-logic QF_BV)",
        "(set-option :nil 1)",
        "(check-sat-assuming (nil))",
        "(frobnicate " + cell + ")");
  }

  private void add(boolean wanted, String line) {
    if (wanted) {
      lines.add(line);
    }
  }
}
