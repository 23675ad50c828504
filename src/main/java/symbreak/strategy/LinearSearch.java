package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import symbreak.engine.Finding;
import symbreak.engine.process.Status;
import symbreak.engine.smt.SmtEngine;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;
import symbreak.portfolio.Engines;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.proof.Evidence;
import symbreak.proof.Steps;
import symbreak.rewrite.linear.LemmaSteps;
import symbreak.rewrite.linear.Linearisation;
import symbreak.symmetry.breaking.Predicates;

/** One run of a {@link LinearStrategy}, and the certificate of its refutation. */
final class LinearSearch implements Procedure {
  /** The search for the lemmas that a refutation needs gets this, and half of the lane's time. */
  private static final long CORE_MILLIS = 250;

  private final LinearStrategy strategy;
  private final Query query;
  private final Terms terms;
  private final Predicates predicates;
  private final boolean certifies;
  private boolean needsPredicates = true;
  private Consumer<Steps> lemmas = out -> {};

  LinearSearch(LinearStrategy strategy, SmtSubject subject, Predicates predicates) {
    this.strategy = strategy;
    this.predicates = predicates;
    query = subject.query();
    terms = query.terms().copy();
    certifies = subject.portfolio().certifies();
  }

  @Override
  public Finding run(Engines engines) throws IOException, InterruptedException {
    IntList formulas = new IntArrayList(query.assertions());
    formulas.addAll(predicates.formulas());
    Linearisation linear = new Linearisation(terms, formulas);
    LemmaSteps steps = certifies ? new LemmaSteps(linear) : null;
    engines.smt().open(view(linear, linear.formulas()));
    engines.smt().declare(linear.unknowns());
    Finding finding = strategy.search(linear, engines.smt());
    if (steps != null && finding.status() == Status.UNSAT) {
      // The race is as good as won, so the lane does not wait for another turn.
      engines.processes().endSearch(true);
      IntList needed = core(linear, steps.lemmas(), engines);
      lemmas = out -> steps.write(needed, out);
    }
    return finding;
  }

  @Override
  public Evidence evidence() {
    Evidence breaking =
        needsPredicates
            ? Evidence.of(query.terms(), predicates.justification())
            : Evidence.UNTOUCHED;
    return new Evidence(breaking.steps() + Evidence.of(terms, lemmas).steps(), "linear");
  }

  /** Refutes the view again with each lemma as an assumption. If that takes long, all are kept. */
  private IntList core(Linearisation linear, IntList all, Engines engines)
      throws InterruptedException {
    SmtEngine engine = engines.smt().twin();
    Questioner solver = new Questioner(engine, terms);
    IntList assertions = new IntArrayList(linear.formulas());
    IntList added =
        assertions.subList(
            query.assertions().size(), query.assertions().size() + predicates.formulas().size());
    IntList breaking = new IntArrayList(added);
    added.clear();
    engine.open(view(linear, assertions));
    IntList guards =
        IntArrayList.toList(all.intStream().map(lemma -> solver.guard(IntList.of(lemma))));
    guards.add(solver.guard(breaking));
    try {
      engine.endAt(CORE_MILLIS + 3 * engines.processes().workedMillis() / 2);
      if (engine.check(guards) != Status.UNSAT) {
        return all;
      }
      IntSet core = new IntOpenHashSet(engine.core());
      needsPredicates = core.contains(guards.getInt(all.size()));
      return IntArrayList.toList(
          IntStream.range(0, all.size())
              .filter(i -> core.contains(guards.getInt(i)))
              .map(all::getInt));
    } catch (IOException e) {
      return all;
    }
  }

  private View.Rewritten view(Linearisation linear, IntList formulas) {
    return new View.Rewritten(terms, formulas, Promise.MORE_MODELS, linear.logic(), linear::lift);
  }
}
