package symbreak.proof.check;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.process.Trait;
import symbreak.engine.process.Z3Mode;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * The checker's solver. It gets the query's sorts as the user wrote them, and else only printed
 * terms, so no text of a certificate reaches it. An answer counts only if it refused no command.
 */
final class Oracle {
  private final Laws laws;
  private final Terms terms;
  private final Mapping spelling;
  private final List<Command> sorts;
  private final Checking checking;
  private final String smallLogic;

  /** The solver for small questions, which it answers in scopes, and what it has been told. */
  private @Nullable Solver solver;

  private final Restatement declared;
  private final Int2ObjectMap<String> names = new Int2ObjectOpenHashMap<>();

  private final Map<IntSet, Status> answers = new HashMap<>();

  /** Each is a counterexample to a claim of the current step. */
  private final IntList obligations = new IntArrayList();

  Oracle(Laws laws, Query query, List<Command> sorts, Checking checking) {
    // A wide logic has names that a script may have taken, and a narrow one cannot write sums.
    boolean counts =
        query.terms().subterms(query.roots()).stream()
            .mapToObj(query.terms()::op)
            .anyMatch(op -> op == Op.PB_AT_MOST || op == Op.PB_AT_LEAST || op == Op.PB_EQUAL);
    boolean narrow =
        counts || !query.objectives().isEmpty() || !query.logic().matches("[A-Z_]+(?<!DL)");
    smallLogic = narrow ? "ALL" : query.logic();
    this.laws = laws;
    this.sorts = sorts;
    this.checking = checking;
    terms = laws.terms;
    spelling = new Mapping(terms, laws.renamings::spelt);
    declared = new Restatement(terms);
  }

  /** The claims that the solver does not derive, each from its own premises. */
  IntList unproved(IntList claims, IntFunction<IntCollection> premises) {
    IntList unproved = new IntArrayList();
    for (int claim : claims) {
      IntList formulas = counterexample(premises.apply(claim), claim);
      if (answers.computeIfAbsent(shape(formulas), first -> inScope(formulas)) == Status.UNSAT) {
        oblige(formulas);
      } else {
        unproved.add(claim);
      }
    }
    return unproved;
  }

  /** The formulas with their free constants numbered as they appear, which keeps their answer. */
  private IntSet shape(IntList formulas) {
    int[] count = {0};
    Mapping numbering =
        new Mapping(
            terms,
            (term, parts) ->
                terms.op(term) == Op.APPLY
                        && parts.length == 0
                        && terms.namespace().recursions().isEmpty()
                    ? terms.labelled(Op.SEALED, "constant " + count[0]++, terms.sort(term))
                    : terms.withArguments(term, parts));
    return IntOpenHashSet.toSet(formulas.intStream().map(numbering));
  }

  void requireImplies(IntCollection premises, int claim, String otherwise) {
    IntList formulas = counterexample(premises, claim);
    oblige(formulas);
    checking.expect(Status.UNSAT, inScope(formulas), otherwise);
  }

  /** A large question, which gets a solver of its own. */
  void require(Status expected, IntList formulas, String logic, Z3Mode mode, String otherwise) {
    String script = script(formulas, logic);
    checking.export(expected + ".smt2", script + "(check-sat)\n");
    Z3Mode taken = checking.backend().dialect().has(Trait.HAS_MODES) ? mode : Z3Mode.USUAL;
    Solver own = checking.start(checking.backend());
    Status status = checking.ask(own, taken.options + script + taken.beforeCheck + "(check-sat)\n");
    checking.expect(expected, status, otherwise);
  }

  /** Exports the small questions of a step as one, which has no model if none of them has. */
  void endStep() {
    if (!obligations.isEmpty()) {
      int any = terms.bool(Op.OR, obligations.toIntArray());
      checking.export("unsat.smt2", script(IntList.of(any), smallLogic) + "(check-sat)\n");
      obligations.clear();
    }
  }

  private void oblige(IntList formulas) {
    if (checking.exports()) {
      obligations.add(terms.bool(Op.AND, formulas.toIntArray()));
    }
  }

  private IntList counterexample(IntCollection premises, int claim) {
    return IntArrayList.toList(
        IntStream.concat(IntStream.of(laws.not(claim)), premises.intStream()).map(spelling));
  }

  private String script(IntList formulas, String logic) {
    StringBuilder text = preamble(logic);
    new Restatement(terms).missingFor(formulas).forEach(text::append);
    formulas.forEach(
        formula -> text.append("(assert " + TermPrinter.print(terms, formula) + ")\n"));
    return text.toString();
  }

  private StringBuilder preamble(String logic) {
    StringBuilder text = new StringBuilder("(set-logic " + logic + ")\n");
    sorts.forEach(command -> text.append(command).append('\n'));
    return text;
  }

  private Status inScope(IntList formulas) {
    StringBuilder text = new StringBuilder();
    if (solver == null) {
      Backend backend = checking.backend();
      solver =
          checking.start(
              backend.isToldOfIncrementalUse()
                  ? backend.withDefault(Backend.INCREMENTAL)
                  : backend);
      text.append(preamble(smallLogic));
    }
    IntList fresh =
        IntArrayList.toList(formulas.intStream().filter(f -> !names.containsKey(f)).distinct());
    declared.missingFor(fresh).forEach(text::append);
    for (int formula : fresh) {
      names.put(formula, terms.fresh("fact!", Sort.BOOL).name());
      text.append(
          "(define-fun "
              + names.get(formula)
              + " () Bool "
              + TermPrinter.print(terms, formula)
              + ")\n");
    }
    text.append("(push 1)");
    formulas.forEach(formula -> text.append("(assert " + names.get(formula) + ")"));
    return checking.ask(solver, text.append("(check-sat)(pop 1)\n").toString());
  }
}
