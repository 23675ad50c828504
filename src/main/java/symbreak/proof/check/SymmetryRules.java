package symbreak.proof.check;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/**
 * The key and the group of a certificate. Each generator maps models of the assertions to models.
 * It only exchanges symbols, negates them, and permutes finitely many literals, so the generators
 * together have finitely many products. Among the images of a model, one therefore has the least
 * key, and that one satisfies {@code key <=lex g(key)} for every product g at once.
 */
final class SymmetryRules {
  /** The most names in a product that is spelt out, which bounds the work of applying it. */
  private static final long LONGEST_PRODUCT = 100_000;

  /** Operators that tell the values of an unordered sort apart by equality alone. */
  private static final Set<Op> BLIND =
      EnumSet.of(
          Op.EQUAL,
          Op.DISTINCT,
          Op.ITE,
          Op.APPLY,
          Op.SELECT,
          Op.STORE,
          Op.FORALL,
          Op.EXISTS,
          Op.VARIABLE,
          Op.CONSTRUCTOR,
          Op.STRING);

  private record Element(IntUnaryOperator action, long length) {}

  private final Assertions assertions;
  private final Terms terms;
  private final Laws laws;
  private final int[] key;
  private final Map<String, Int2IntMap> permutations = new HashMap<>();
  private final Map<String, Element> elements = new HashMap<>();
  private final Map<String, Symbol> functions = new HashMap<>();

  SymmetryRules(Assertions assertions, Step keyStep) {
    this.assertions = assertions;
    terms = assertions.terms;
    laws = assertions.laws;
    key = keyStep.arguments().stream().mapToInt(assertions::term).map(laws::normal).toArray();
    Step.require(
        Arrays.stream(key).allMatch(term -> terms.sort(term).isOrdered()),
        "a term of the key has a sort without an order");
    // Not all symbols, since the name of a popped one may now mean something else.
    terms.subterms(assertions.query.roots()).stream()
        .filter(term -> terms.op(term) == Op.APPLY && terms.arity(term) > 0)
        .mapToObj(terms::symbol)
        .forEach(symbol -> functions.put(symbol.name(), symbol));
  }

  void values(Step step) {
    Int2IntMap permutation = new Int2IntOpenHashMap();
    for (String pair : step.from(1)) {
      int[] sides =
          Step.list(pair, 2, 2).stream().mapToInt(assertions::term).map(laws::normal).toArray();
      Step.require(
          terms.isLiteral(sides[0])
              && !terms.sort(sides[0]).isBool()
              && !permutation.containsKey(sides[0]),
          "expected a new literal and its image, not",
          pair);
      permutation.put(sides[0], sides[1]);
    }
    Step.require(
        permutation.keySet().equals(new IntOpenHashSet(permutation.values())),
        "it is no bijection");
    Step.require(permutations.put(step.argument(0), permutation) == null, "the name is taken");
  }

  /** A function is represented by the complement of its id, and all else by its term. */
  void generator(Step step) {
    Int2ObjectMap<Mapping.Rule> calls = new Int2ObjectOpenHashMap<>();
    Mapping action =
        new Mapping(
            terms,
            (term, parts) -> {
              Mapping.Rule call =
                  terms.op(term) == Op.APPLY ? calls.get(terms.symbol(term).id()) : null;
              return call != null
                  ? call.build(term, parts)
                  : Arrays.equals(parts, terms.arguments(term)) ? term : laws.apply(term, parts);
            });
    IntSet sources = new IntOpenHashSet();
    IntSet targets = new IntOpenHashSet();
    boolean movesLiterals = false;
    for (String text : step.from(1)) {
      List<String> move = Step.list(text, 2, 3);
      int from = place(move.get(0));
      int to = place(move.get(1));
      Step.require(sources.add(from) && targets.add(to), "it is no bijection, at", text);
      if (from >= 0 && to >= 0 && terms.isLiteral(from)) {
        Step.require(
            terms.isLiteral(to) && terms.sort(from).equals(terms.sort(to)) && move.size() == 2,
            "a literal must move to another of its sort:",
            text);
        action.put(from, to);
        movesLiterals = true;
      } else {
        Symbol source = symbol(from, text);
        Symbol target = symbol(to, text);
        Step.require(
            source.sort().equals(target.sort()) && source.parameters().equals(target.parameters()),
            "the sorts differ in",
            text);
        IntUnaryOperator change =
            move.size() == 2 ? IntUnaryOperator.identity() : change(move.get(2), source.sort());
        calls.put(source.id(), (term, parts) -> change.applyAsInt(terms.apply(target, parts)));
      }
    }
    Step.require(sources.equals(targets), "it is no bijection");
    Facts facts = assertions.currentFacts();
    IntStream changed =
        movesLiterals
            ? blindFacts().intStream()
            : calls.keySet().intStream().flatMap(facts::with).distinct();
    IntList images = IntArrayList.toList(changed.map(action));
    facts.require(images, IntList.of(), false, "it does not keep the formula");
    name(step, new Element(action, 1));
  }

  /** Applies the last factor first. */
  void product(Step step) {
    List<Element> factors = step.from(1).stream().map(this::element).toList();
    long length = 1 + factors.stream().mapToLong(Element::length).sum();
    Step.require(length <= LONGEST_PRODUCT, "it has more than " + LONGEST_PRODUCT + " factors");
    name(
        step,
        new Element(
            factors.stream()
                .map(Element::action)
                .reduce(IntUnaryOperator.identity(), IntUnaryOperator::compose),
            length));
  }

  /** {@code key <=lex g(key)} on the first terms of the key. */
  int lexLeader(String name, int length) {
    Step.require(0 <= length && length <= key.length, "the key is shorter than " + length);
    IntUnaryOperator action = element(name).action();
    // A position is reached only if the earlier ones are equal, so its mirror image says nothing.
    Int2IntMap images = new Int2IntLinkedOpenHashMap();
    for (int i = 0; i < length; i++) {
      int image = action.applyAsInt(key[i]);
      if (image != key[i] && images.getOrDefault(image, -1) != key[i]) {
        images.put(key[i], image);
      }
    }
    int rest = laws.truth(true);
    for (int term : IntArrays.reverse(images.keySet().toIntArray())) {
      int image = images.get(term);
      rest =
          terms.sort(term).isBool()
              ? laws.and(
                  laws.atMost(term, image), laws.or(laws.not(term), rest), laws.or(image, rest))
              : laws.and(
                  laws.atMost(term, image), laws.or(laws.not(laws.atMost(image, term)), rest));
    }
    return rest;
  }

  private int place(String text) {
    Symbol function = functions.get(text);
    int place = function != null ? ~function.id() : assertions.term(text);
    Step.require(
        place < 0 || !terms.isLiteral(place) || !terms.sort(place).isOrdered(),
        "only a permutation of values can move",
        text);
    return place;
  }

  private Symbol symbol(int place, String move) {
    Step.require(
        place < 0 ? !assertions.query.pinned().contains(~place) : assertions.isFreeConstant(place),
        "expected symbols that may move, not",
        move);
    return place < 0 ? terms.symbols().get(~place) : terms.symbol(place);
  }

  private IntUnaryOperator change(String name, Sort sort) {
    if (name.equals("-")) {
      Step.require(
          sort.isBool() || sort.isNumeric(), "there is no negation of the sort", sort.text());
      return term -> laws.normal(terms.make(sort.isBool() ? Op.NOT : Op.SUBTRACT, sort, term));
    }
    Int2IntMap permutation = permutations.get(name);
    Step.require(
        permutation != null
            && permutation.keySet().intStream().allMatch(value -> terms.sort(value).equals(sort)),
        "no values of the right sort are called",
        name);
    return term -> laws.renamings.of(term, requireNonNull(permutation));
  }

  /** Literals may be renamed throughout a model only if no operator looks inside them. */
  private IntList blindFacts() {
    Step.require(
        terms.namespace().recursions().isEmpty(),
        "literals cannot move beside a recursive definition");
    IntList all = assertions.facts().all();
    BitSet reached = terms.subterms(all);
    reached.or(terms.subterms(IntList.of(key)));
    for (int term : reached.stream().filter(term -> !BLIND.contains(terms.op(term))).toArray()) {
      boolean ordered =
          IntStream.concat(IntStream.of(term), Arrays.stream(terms.arguments(term)))
              .allMatch(part -> terms.sort(part).isOrdered());
      Step.require(ordered, "literals cannot move, as an operator may tell them apart");
    }
    return all;
  }

  private void name(Step step, Element element) {
    Step.require(elements.put(step.argument(0), element) == null, "the name is taken");
  }

  private Element element(String name) {
    Step.require(elements.containsKey(name), "no generator or product is called", name);
    return requireNonNull(elements.get(name));
  }
}
