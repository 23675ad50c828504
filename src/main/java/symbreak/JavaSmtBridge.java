package symbreak;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.regex.Pattern;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.FormulaManager;
import symbreak.smtlib.Script;
import symbreak.smtlib.printing.TermPrinter;
import symbreak.smtlib.reading.Command;
import symbreak.term.Declined;
import symbreak.term.Op;
import symbreak.term.Terms;

/**
 * {@link Symbreak} for the formulas of one JavaSMT {@link FormulaManager}, whose solver must be
 * able to dump and parse SMT-LIB. Like the manager, a bridge is for one thread at a time.
 */
public final class JavaSmtBridge {
  private static final Pattern PLAIN_SORT = Pattern.compile("Bool|Int|Real|\\(_ BitVec \\d+\\)");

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
    try {
      Script script = Script.of(dump(formula));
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

  /**
   * A result's model as a formula: each Bool, Int, Real and bit-vector variable equals its value.
   * Asserting it beside the solved formula lets any prover complete it to a model of its own.
   * Irrational values are left out.
   *
   * @throws IllegalArgumentException if the answer is not sat
   */
  public BooleanFormula assignment(Result result) {
    if (result.answer() != Answer.SAT) {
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

  private BooleanFormula parse(String text) {
    try {
      return manager.parse(text);
    } catch (IllegalArgumentException e) {
      throw new SymbreakException(e);
    }
  }
}
