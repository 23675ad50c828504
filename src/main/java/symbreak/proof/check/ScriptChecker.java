package symbreak.proof.check;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Status;
import symbreak.engine.process.Z3Mode;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.CommandSplitter;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;

/** Follows the steps of a certificate for an SMT-LIB query. */
final class ScriptChecker {
  /** The rules of each stage. A step may not follow one of a later stage. */
  private static final List<Set<String>> STAGES =
      List.of(
          Set.of("optimum"),
          Set.of("derive", "replace", "drop", "substitute", "unknowns", "witness", "anchor"),
          Set.of("key"),
          Set.of("values", "generator", "product"),
          Set.of("derive", "define", "lemma"),
          Set.of("refute"));

  private static final int MOST_MEGABYTES = 256;

  private long bytesRead;
  private final Checking checking;
  private final Assertions assertions;
  private final Terms terms;
  private final LinearRules linear;
  private @Nullable SymmetryRules symmetry;
  private String shown = "unsat";
  private String priority = "lex";

  ScriptChecker(List<Command> commands, Checking checking) {
    this.checking = checking;
    assertions = new Assertions(commands, checking);
    terms = assertions.terms;
    linear = new LinearRules(assertions);
    for (Command command : commands) {
      if (command.name().equals("set-option")
          && Arguments.keywordOf(command).matches("(?i).*opt\\.priority")) {
        priority = String.join(" ", Step.of(command.text()).from(1)).replaceAll("[|\"]", "");
      }
    }
  }

  /** Says what the certificate shows. Its header has been read. */
  String check(InputStream certificate) throws IOException {
    for (Map.Entry<Command, Step> entry : read(certificate)) {
      checking.begin(entry.getKey().line(), entry.getValue().rule());
      apply(entry.getValue());
      assertions.oracle.endStep();
    }
    return shown;
  }

  /** The order of all steps is checked first, as it costs nothing. */
  private List<Map.Entry<Command, Step>> read(InputStream certificate) throws IOException {
    List<Map.Entry<Command, Step>> steps = new ArrayList<>();
    Set<String> once = Set.of("optimum", "key", "refute");
    int stage = 0;
    checking.begin(1, "certificate");
    CommandSplitter splitter =
        new CommandSplitter(
            new FilterInputStream(certificate) {
              @Override
              public int read(byte[] bytes, int from, int length) throws IOException {
                int count = in.read(bytes, from, length);
                bytesRead += count;
                Step.require(
                    bytesRead < MOST_MEGABYTES << 20,
                    "the certificate is longer than " + MOST_MEGABYTES + " MB");
                return count;
              }
            });
    for (Command command = splitter.next(); command != null; command = splitter.next()) {
      if (!command.isBlank()) {
        checking.begin(command.line(), command.name());
        Step.require(command.complete(), "the certificate ends inside this step");
        Step step = Step.of(command.text());
        Step.require(
            STAGES.stream().anyMatch(rules -> rules.contains(step.rule())),
            "there is no such rule");
        while (stage < STAGES.size() && !STAGES.get(stage).contains(step.rule())) {
          stage++;
        }
        Step.require(stage < STAGES.size(), "this step comes too late, or a second time");
        stage += once.contains(step.rule()) ? 1 : 0;
        steps.add(Map.entry(command, step));
      }
    }
    Step.require(stage == STAGES.size(), "the certificate ends here, without (refute)");
    return steps;
  }

  private void apply(Step step) {
    switch (step.rule()) {
      case "optimum" -> optimum(step);
      case "derive" -> assertions.add(consequence(step.argument(0), step.from(1)));
      case "replace" -> replace(step);
      case "drop" -> step.arguments().forEach(assertions::drop);
      case "substitute" -> assertions.substitute(step);
      case "unknowns" -> assertions.nameUnknowns(step);
      case "witness" -> assertions.nameWitnesses(step, consequence(step.argument(0), List.of()));
      case "anchor" -> assertions.anchor(step);
      case "key" -> symmetry = new SymmetryRules(assertions, step);
      case "values" -> symmetry().values(step);
      case "generator" -> symmetry().generator(step);
      case "product" -> symmetry().product(step);
      case "define" -> assertions.define(step);
      case "lemma" -> assertions.add(linear.lemma(step));
      default -> refute(step);
    }
  }

  /** A model has these values. From here on, the question is whether one has better. */
  private void optimum(Step step) {
    List<Objective> objectives = assertions.query.objectives();
    List<String> values = step.from(1);
    Step.require(
        !values.isEmpty() && values.size() == objectives.size(),
        "it needs one value for each objective of the query");
    Step.require(
        values.size() == 1 || priority.equalsIgnoreCase("lex"),
        "only lexicographic priority has a certificate, not",
        priority);
    IntList attained = assertions.formulas();
    attained.add(assertions.formula(step.argument(0)));
    int better = terms.bool(Op.FALSE);
    String numbers = "";
    for (int i = values.size() - 1; i >= 0; i--) {
      int cost = objectives.get(i).term();
      int value = assertions.laws.normal(assertions.term(values.get(i)));
      Step.require(
          terms.op(value) == Op.NUMBER && terms.sort(value).equals(terms.sort(cost)),
          "expected a number of the objective's sort, not",
          values.get(i));
      int[] sides =
          objectives.get(i).maximises() ? new int[] {value, cost} : new int[] {cost, value};
      int gains = terms.bool(terms.sort(cost).width() > 0 ? Op.BV_ULT : Op.LESS, sides);
      attained.add(terms.bool(Op.EQUAL, sides));
      numbers = " " + terms.value(value) + numbers;
      better =
          i == values.size() - 1
              ? gains
              : terms.bool(Op.OR, gains, terms.bool(Op.AND, terms.bool(Op.EQUAL, sides), better));
    }
    assertions.oracle.require(
        Status.SAT, attained, logic(), Z3Mode.USUAL, "the model does not have these values");
    assertions.add(better);
    shown = "optimum" + numbers;
  }

  private void replace(Step step) {
    List<String> hints = new ArrayList<>(step.from(2));
    hints.add("(given " + step.argument(0) + ")");
    int formula = consequence(step.argument(1), hints);
    assertions.drop(step.argument(0));
    assertions.add(formula);
  }

  private int consequence(String claim, List<String> hints) {
    int formula = assertions.formula(claim);
    Facts facts = assertions.facts();
    IntList premises = new IntArrayList();
    boolean alone = false;
    for (String text : hints) {
      Step hint = Step.of(text);
      if (hint.rule().equals("lex")) {
        premises.add(symmetry().lexLeader(hint.argument(0), Step.number(hint.argument(1))));
      } else {
        Step.require(hint.rule().equals("given"), "expected lex or given, not", text);
        int given = assertions.laws.normal(assertions.formula(hint.argument(0)));
        Step.require(
            assertions.laws.operands(Op.AND, given).allMatch(facts::has),
            "this is not among the assertions:",
            hint.argument(0));
        premises.add(given);
        alone = true;
      }
    }
    facts.require(
        IntList.of(assertions.laws.normal(formula)),
        premises,
        alone,
        "the formula does not follow");
    return formula;
  }

  private void refute(Step step) {
    if (step.arguments().indexOf("residues") == 0) {
      new ResidueRules(assertions).refute(step.argument(1), assertions.formulas());
      return;
    }
    Step.require(
        Set.of("linear", "incremental", "simplex").containsAll(step.arguments()),
        "it takes only residues, linear, incremental and simplex");
    boolean isLinear = step.arguments().contains("linear");
    IntList formulas = isLinear ? linear.linearised() : assertions.formulas();
    Z3Mode mode =
        step.arguments().contains("simplex")
            ? Z3Mode.SIMPLEX
            : step.arguments().contains("incremental") ? Z3Mode.INCREMENTAL : Z3Mode.USUAL;
    assertions.oracle.require(
        Status.UNSAT,
        formulas,
        isLinear ? linear.logic(formulas) : logic(),
        mode,
        "what is left has a model");
  }

  /** The query's logic may have no way to compare a cost. */
  private String logic() {
    String logic = assertions.query.logic();
    boolean narrow =
        logic.endsWith("DL")
            ? !assertions.query.objectives().isEmpty()
            : assertions.query.objectives().stream().anyMatch(Objective::isSoft);
    return narrow || !logic.matches("[A-Z_]+") ? "ALL" : logic;
  }

  private SymmetryRules symmetry() {
    Step.require(symmetry != null, "there is no key");
    return requireNonNull(symmetry);
  }
}
