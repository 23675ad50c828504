package symbreak.dynamic.hosts;

import de.uni_freiburg.informatik.ultimate.logic.ApplicationTerm;
import de.uni_freiburg.informatik.ultimate.logic.FormulaUnLet;
import de.uni_freiburg.informatik.ultimate.logic.SMTLIBException;
import de.uni_freiburg.informatik.ultimate.logic.Term;
import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.dpll.ITheory;
import de.uni_freiburg.informatik.ultimate.smtinterpol.dpll.Literal;
import de.uni_freiburg.informatik.ultimate.smtinterpol.option.OptionMap;
import de.uni_freiburg.informatik.ultimate.smtinterpol.proof.SourceAnnotation;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.ParseEnvironment;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import symbreak.dynamic.advice.Advice;
import symbreak.engine.process.Status;

/** SMTInterpol with an {@link AdvisingTheory} in its engine. */
final class SmtInterpolHost implements SmtHost {
  private final OptionMap options = new OptionMap(new DefaultLogger(), true);
  private final Consumer<int[]> observer;
  private final SMTInterpol solver;
  private final List<Term> parsed = new ArrayList<>();

  /** Whether assertions are only a way to parse terms. */
  private boolean parsing;

  /** The observer sees each clause that the adviser gives. */
  SmtInterpolHost(Consumer<int[]> observer) {
    this.observer = observer;
    options.set(":verbosity", 2);
    options.set(":print-success", false);
    options.set(":produce-models", true);
    options.started();
    solver =
        new SMTInterpol(null, options) {
          @Override
          public LBool assertTerm(Term term) {
            if (!parsing) {
              return super.assertTerm(term);
            }
            parsed.add(((ApplicationTerm) new FormulaUnLet().unlet(term)).getParameters()[0]);
            return LBool.UNKNOWN;
          }
        };
  }

  @Override
  public void load(String commands) {
    new ParseEnvironment(solver, options) {
      @Override
      public void printError(String message) {
        throw new SMTLIBException(message);
      }

      @Override
      public void printUnsupported() {
        throw new SMTLIBException("unsupported");
      }
    }.parseStream(new StringReader(commands), "<stdin>");
  }

  @Override
  public Status check(List<String> atoms, Advice advice) {
    boolean advised = !advice.isEmpty() && !solver.getEngine().inconsistent();
    if (advised) {
      Literal[] literals = Arrays.stream(terms(atoms)).map(this::literalOf).toArray(Literal[]::new);
      solver
          .getEngine()
          .addTheory(new AdvisingTheory(solver.getEngine(), literals, advice, observer));
    }
    Status status = Status.valueOf(solver.checkSat().name());
    if (advised) {
      // SMTInterpol builds no model beside a theory that it does not know, and its removeTheory
      // always throws. A repeat of the first theory, which is that of equality, does no harm.
      ITheory[] theories = solver.getEngine().getAttachedTheories();
      theories[theories.length - 1] = theories[0];
    }
    return status;
  }

  @Override
  public List<String> values(List<String> texts) {
    Term[] terms = terms(texts);
    Map<Term, Term> values = solver.getValue(terms);
    return Arrays.stream(terms).map(values::get).map(Term::toStringDirect).toList();
  }

  /** SMTInterpol writes {@code x > y} as a negation, and sees through only one. */
  private Literal literalOf(Term formula) {
    if (formula instanceof ApplicationTerm term && term.getFunction().getName().equals("not")) {
      return literalOf(term.getParameters()[0]).negate();
    }
    return solver.getClausifier().getCreateLiteral(formula, new SourceAnnotation("", null));
  }

  private Term[] terms(List<String> texts) {
    parsed.clear();
    parsing = true;
    load(SmtHost.asAssertions(texts));
    parsing = false;
    return parsed.toArray(Term[]::new);
  }
}
