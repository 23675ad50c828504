package symbreak;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.regex.Pattern;
import org.sosy_lab.java_smt.api.BitvectorFormula;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.RationalFormula;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;

/**
 * {@link Symbreak} for the formulas of one JavaSMT {@link FormulaManager}, whose solver must be
 * able to dump and parse SMT-LIB. Like the manager, a bridge is for one thread at a time.
 */
public final class JavaSmtBridge {
  private static final Pattern PLAIN_SORT = Pattern.compile("Bool|Int|Real|\\(_ BitVec \\d+\\)");

  private static final String HELPER = "symbreak_objective_";

  private final Symbreak symbreak;
  private final FormulaManager manager;

  public JavaSmtBridge(Symbreak symbreak, FormulaManager manager) {
    this.symbreak = symbreak;
    this.manager = manager;
  }

  /**
   * Predicates that can be asserted beside a formula without changing its satisfiability; true if
   * there are none. The formula must be the whole problem: any further constraint, assumption or
   * objective may spoil the symmetries that the predicates rely on.
   *
   * @throws SymbreakException if the formula cannot be analysed
   */
  public BooleanFormula predicates(BooleanFormula formula) {
    return predicates(formula, List.of());
  }

  /**
   * Predicates for an {@code OptimizationProverEnvironment}. They keep every combination of values
   * that these integer, rational or bit-vector terms can have, and so each optimum, in either
   * direction.
   *
   * @throws SymbreakException if the formula cannot be analysed
   */
  public BooleanFormula predicates(BooleanFormula formula, List<? extends Formula> objectives) {
    try {
      Script script = Script.of(dump(formula, "minimize", objectives));
      IntList predicates = Symbreak.predicates(script);
      if (predicates.isEmpty()) {
        return manager.getBooleanFormulaManager().makeTrue();
      }
      StringBuilder text = new StringBuilder();
      for (Command command : script.commands()) {
        if (command.name().startsWith("declare-")) {
          text.append(command.text()).append('\n');
        }
      }
      Terms terms = script.query().terms();
      String all = TermPrinter.print(terms, terms.bool(Op.AND, predicates.toIntArray()));
      return parse(new String((text + "(assert " + all + ")").getBytes(ISO_8859_1), UTF_8));
    } catch (Declined e) {
      throw new SymbreakException(e);
    }
  }

  /** Solves a formula as {@link Symbreak#solve} does, with that object's backend and time limit. */
  public Result solve(BooleanFormula formula) throws InterruptedException {
    return symbreak.solve(dump(formula));
  }

  /** The same with a model that makes these terms least, the first one most of all. */
  public Result minimize(BooleanFormula formula, List<? extends Formula> objectives)
      throws InterruptedException {
    return withoutHelpers(symbreak.solve(dump(formula, "minimize", objectives)));
  }

  /** The same with a model that makes these terms greatest. */
  public Result maximize(BooleanFormula formula, List<? extends Formula> objectives)
      throws InterruptedException {
    return withoutHelpers(symbreak.solve(dump(formula, "maximize", objectives)));
  }

  /**
   * A result's model as a formula: each Bool, Int, Real and bit-vector variable equals its value.
   * Asserting it beside the solved formula lets any prover complete it to a model of its own.
   * Irrational values are left out.
   *
   * @throws IllegalArgumentException if the result has no model
   */
  public BooleanFormula assignment(Result result) {
    if (result.answer() != Answer.SAT && result.objectives().isEmpty()) {
      throw new IllegalArgumentException("there is no model, as the answer is " + result.answer());
    }
    StringBuilder declarations = new StringBuilder();
    StringBuilder equations = new StringBuilder();
    for (Result.Entry entry : result.entries()) {
      if (entry.constant() && PLAIN_SORT.matcher(entry.sort()).matches() && isLiteral(entry)) {
        declarations.append("(declare-fun %s () %s)\n".formatted(entry.symbol(), entry.sort()));
        equations.append(" (= %s %s)".formatted(entry.symbol(), entry.value()));
      }
    }
    return equations.isEmpty()
        ? manager.getBooleanFormulaManager().makeTrue()
        : parse(declarations + "(assert (and true" + equations + "))");
  }

  private static boolean isLiteral(Result.Entry entry) {
    return !entry.sort().equals("Real") || entry.value().matches("[-/()0-9.\\s]+");
  }

  private String dump(BooleanFormula formula) {
    return manager.dumpFormula(formula).toString();
  }

  /** JavaSMT dumps only Boolean formulas, so a helper variable stands for each objective. */
  private String dump(BooleanFormula formula, String verb, List<? extends Formula> objectives) {
    BooleanFormula all = formula;
    StringBuilder commands = new StringBuilder();
    for (int i = 0; i < objectives.size(); i++) {
      FormulaType<?> type = manager.getFormulaType(objectives.get(i));
      String name = HELPER + i + "_" + type.toSMTLIBString().replaceAll("[\\W_]", "");
      all =
          manager
              .getBooleanFormulaManager()
              .and(all, equal(manager.makeVariable(type, name), objectives.get(i)));
      commands.append("\n(").append(verb).append(' ').append(name).append(')');
    }
    return dump(all) + commands;
  }

  private BooleanFormula equal(Formula left, Formula right) {
    if (left instanceof IntegerFormula a && right instanceof IntegerFormula b) {
      return manager.getIntegerFormulaManager().equal(a, b);
    } else if (left instanceof RationalFormula a && right instanceof RationalFormula b) {
      return manager.getRationalFormulaManager().equal(a, b);
    } else if (left instanceof BitvectorFormula a && right instanceof BitvectorFormula b) {
      return manager.getBitvectorFormulaManager().equal(a, b);
    }
    throw new IllegalArgumentException("an objective must be a number or a bit-vector: " + right);
  }

  private static Result withoutHelpers(Result result) {
    List<Result.Entry> own =
        result.entries().stream().filter(entry -> !entry.symbol().startsWith(HELPER)).toList();
    return new Result(result.answer(), own, result.objectives());
  }

  private BooleanFormula parse(String text) {
    try {
      return manager.parse(text);
    } catch (IllegalArgumentException e) {
      throw new SymbreakException(e);
    }
  }
}
