package symbreak.proof.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.parsing.TermReader;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * The formulas that a certificate works on. They start as the query's assertions, and each rule
 * keeps this true: if the query has a model, they have one.
 */
final class Assertions {
  final Terms terms;
  final Laws laws;
  final Oracle oracle;
  final Query query;
  private final TermReader reader;

  /** Conjuncts as they are written, since a solver's speed depends on that. */
  private IntSet formulas = new IntLinkedOpenHashSet();

  /** The operands of the conjunctions seen so far, which may be shared many times over. */
  private IntSet split = new IntOpenHashSet();

  private @Nullable Facts facts;
  private boolean dropped;

  /** What has been replaced in the formulas, and so is replaced in each term that is read. */
  private IntUnaryOperator replaced = IntUnaryOperator.identity();

  private final Mapping vetting;
  private final Set<String> extensions = new HashSet<>();

  Assertions(List<Command> commands, Checking checking) {
    reader = new TermReader(commands);
    query = reader.query();
    terms = query.terms();
    Restatement.STANDARD_MEANINGS.require(terms, query.roots());
    vetting = new Mapping(terms, this::vet);
    terms.subterms(query.roots()).stream()
        .filter(term -> terms.op(term) == Op.OTHER)
        .forEach(term -> extensions.add(terms.label(term)));
    laws = new Laws(terms);
    oracle = new Oracle(laws, query, reader.sortDeclarations(), checking);
    query.assertions().forEach(this::add);
  }

  int term(String text) {
    return replaced.applyAsInt(vetting.applyAsInt(reader.term(text)));
  }

  /** The parser takes any unknown name for a solver's extension, which could mean anything. */
  private int vet(int term, int[] parts) {
    Op op = terms.op(term);
    if (op == Op.SEALED || (op == Op.OTHER && !extensions.contains(terms.label(term)))) {
      throw new Step.Fault(
          "an unknown name, or arguments of the wrong sort: "
              + ScriptError.shown(terms.label(term)));
    }
    return term;
  }

  int formula(String text) {
    int term = term(text);
    Step.require(terms.sort(term).isBool(), "expected a formula, not", text);
    return term;
  }

  /** A name for a term, which only the parser ever sees. */
  void define(Step step) {
    reader.define(step.argument(0), vetting.applyAsInt(reader.term(step.argument(1))));
  }

  void add(int formula) {
    if (terms.op(formula) == Op.AND) {
      Arrays.stream(terms.arguments(formula)).distinct().filter(split::add).forEach(this::add);
    } else if (formulas.add(formula) && facts != null) {
      facts.add(laws.normal(formula));
    }
  }

  IntList formulas() {
    return new IntArrayList(formulas);
  }

  Facts facts() {
    if (facts == null) {
      Facts all = new Facts(laws, oracle);
      formulas.forEach(formula -> all.add(laws.normal(formula)));
      facts = all;
    }
    return facts;
  }

  /** Fewer formulas have more models. */
  void drop(String text) {
    formulas.remove(formula(text));
    split = new IntOpenHashSet();
    dropped = true;
  }

  /** The facts without those of dropped formulas, which are still true but may lack a symmetry. */
  Facts currentFacts() {
    facts = dropped ? null : facts;
    dropped = false;
    return facts();
  }

  /** A model gives each new constant the value of the term that it replaces. */
  void nameUnknowns(Step step) {
    Mapping naming = new Mapping(terms, terms::withArguments);
    for (String text : step.arguments()) {
      int term = replaceable(text);
      naming.put(term, terms.apply(terms.fresh("unknown!", terms.sort(term))));
    }
    replace(naming);
  }

  /** A model gives the new constants the values that the claim says exist. */
  void nameWitnesses(Step step, int claim) {
    boolean negated = terms.op(claim) == Op.NOT;
    int quantifier = negated ? terms.argument(claim, 0) : claim;
    int count = step.arguments().size() - 1;
    Step.require(
        terms.op(quantifier) == (negated ? Op.FORALL : Op.EXISTS)
            && terms.arity(quantifier) == count + 1,
        "expected an exists or a negated forall, and a name for each of its variables");
    // The variables of inner quantifiers move up by as many levels as go.
    Mapping instance =
        new Mapping(
            terms,
            (term, parts) ->
                terms.op(term) == Op.VARIABLE
                    ? terms.variable(terms.level(term) - count, terms.sort(term))
                    : terms.withArguments(term, parts));
    for (int i = 0; i < count; i++) {
      int constant =
          terms.apply(terms.fresh("witness!", terms.sort(terms.argument(quantifier, i))));
      instance.put(terms.argument(quantifier, i), constant);
      reader.define(step.argument(i + 1), constant);
    }
    drop(step.argument(0));
    int body = instance.applyAsInt(terms.argument(quantifier, count));
    add(negated ? terms.bool(Op.NOT, body) : body);
  }

  /** Equals may be put for equals. */
  void substitute(Step step) {
    Mapping values = new Mapping(terms, terms::withArguments);
    IntList equalities = new IntArrayList();
    for (String pair : step.arguments()) {
      List<String> texts = Step.list(pair, 2, 2);
      int[] sides = {replaceable(texts.get(0)), term(texts.get(1))};
      Step.require(
          terms.sort(sides[0]).equals(terms.sort(sides[1]))
              && !Facts.symbols(terms, sides).contains(Facts.BINDER),
          "expected two terms of one sort without quantifiers, not",
          pair);
      equalities.add(laws.normal(terms.bool(Op.EQUAL, sides)));
      values.put(sides[0], values.applyAsInt(sides[1]));
    }
    facts().require(equalities, IntList.of(), false, "an equality does not follow");
    replace(values);
  }

  /** The laws take {@code (^ x 2)} and {@code (to_real 2.0)} to be whole because of the number. */
  private int replaceable(String text) {
    int term = term(text);
    Step.require(
        terms.op(term) != Op.NUMBER && !terms.sort(term).equals(Sort.UNKNOWN),
        "expected a term of a known sort that is no number, not",
        text);
    return term;
  }

  /**
   * If the formulas still hold when the first constant is subtracted from all that are listed, that
   * gives a model in which the first is zero.
   */
  void anchor(Step step) {
    int origin = term(step.argument(0));
    Mapping shift = new Mapping(terms, laws::apply);
    for (String text : step.arguments()) {
      int constant = term(text);
      Step.require(
          isFreeConstant(constant) && terms.sort(constant).equals(Sort.INT),
          "expected an integer constant, not",
          text);
      shift.put(constant, laws.normal(terms.make(Op.SUBTRACT, Sort.INT, constant, origin)));
    }
    currentFacts()
        .require(
            IntArrayList.toList(facts().all().intStream().map(shift)),
            IntList.of(),
            false,
            "the shift does not keep the formula");
    Mapping zero = new Mapping(terms, terms::withArguments);
    zero.put(origin, terms.number(Rational.ZERO, Sort.INT));
    replace(zero);
  }

  /** A symbol in a recursive definition has uses that a substitution does not reach. */
  boolean isFreeConstant(int term) {
    return terms.op(term) == Op.APPLY
        && terms.arity(term) == 0
        && !query.pinned().contains(terms.symbol(term).id());
  }

  private void replace(Mapping mapping) {
    replaced = replaced.andThen(mapping);
    IntList before = formulas();
    formulas = new IntLinkedOpenHashSet();
    split.clear();
    facts = null;
    before.intStream().map(mapping).forEach(this::add);
  }
}
