package symbreak.normal.unfolding;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.proof.Steps;

/**
 * Gives a new constant, a <em>witness</em>, to each variable that a query asserts to exist, as a
 * verifier does by negating a {@code forall}. A model of the query extends to the witnesses, and a
 * model of the result is one of the query.
 */
public final class Witnesses {
  /** Quantifiers that lie deeper inside others stay. */
  private static final int MOST_ROUNDS = 16;

  private final Terms terms;
  private final Query query;
  private final List<Consumer<Steps>> steps = new ArrayList<>();

  /** The quantifier of the script that each later one has come from. */
  private final Int2IntMap origins = new Int2IntOpenHashMap();

  private Witnesses(Query original) {
    terms = original.terms().copy();
    IntList formulas = original.assertions();
    for (int round = 0; round < MOST_ROUNDS && claims(terms, formulas); round++) {
      IntList before = terms.operands(Op.AND, formulas);
      IntList conjuncts =
          IntArrayList.toList(conjuncts(terms, formulas).intStream().map(this::formula));
      steps.add(out -> out.weaken(before, conjuncts));
      formulas =
          IntArrayList.toList(
              conjuncts(terms, formulas)
                  .intStream()
                  .map(signed -> isClaim(terms, signed) ? instance(signed) : formula(signed)));
    }
    query = new Query(terms, formulas, original.pinned(), original.logic(), original.objectives());
  }

  /** Empty if the query asserts of nothing that it exists. */
  public static Optional<Witnesses> of(Query query) {
    return claims(query.terms(), query.assertions())
        ? Optional.of(new Witnesses(query))
        : Optional.empty();
  }

  /** In a copy of the terms. */
  public Query query() {
    return query;
  }

  public void justify(Steps out) {
    steps.forEach(step -> step.accept(out));
  }

  private static boolean claims(Terms terms, IntList formulas) {
    return conjuncts(terms, formulas).intStream().anyMatch(signed -> isClaim(terms, signed));
  }

  /** The complement of a formula stands for its negation. */
  private static IntList conjuncts(Terms terms, IntList formulas) {
    IntList conjuncts = new IntArrayList();
    IntSet seen = new IntOpenHashSet();
    for (IntArrayList pending = new IntArrayList(IntArrays.reverse(formulas.toIntArray()));
        !pending.isEmpty(); ) {
      int signed = pending.popInt();
      int formula = signed < 0 ? ~signed : signed;
      Op op = terms.op(formula);
      if (!seen.add(signed)) {
        continue;
      }
      if (op == Op.NOT || (signed < 0 ? op == Op.OR || op == Op.IMPLIES : op == Op.AND)) {
        for (int i = terms.arity(formula) - 1; i >= 0; i--) {
          boolean flips = op == Op.NOT || (op == Op.IMPLIES && i < terms.arity(formula) - 1);
          pending.push(
              flips == (signed < 0) ? terms.argument(formula, i) : ~terms.argument(formula, i));
        }
      } else {
        conjuncts.add(signed);
      }
    }
    return conjuncts;
  }

  private static boolean isClaim(Terms terms, int signed) {
    return signed < 0 ? terms.op(~signed) == Op.FORALL : terms.op(signed) == Op.EXISTS;
  }

  private int formula(int signed) {
    return signed < 0 ? terms.bool(Op.NOT, ~signed) : signed;
  }

  /** The variables of inner quantifiers move up by as many levels as go. */
  private int instance(int claim) {
    int quantifier = claim < 0 ? ~claim : claim;
    int count = terms.arity(quantifier) - 1;
    List<String> names =
        terms.namespace().variableNames(origins.getOrDefault(quantifier, quantifier));
    Int2IntMap images = new Int2IntOpenHashMap();
    IntList constants = new IntArrayList();
    for (int i = 0; i < count; i++) {
      String stem =
          i < names.size() && names.get(i).matches("[A-Za-z]\\w*") ? names.get(i) : "witness";
      constants.add(
          terms.apply(terms.fresh(stem + "!", terms.sort(terms.argument(quantifier, i)))));
      images.put(terms.argument(quantifier, i), constants.getInt(i));
    }
    int body = terms.argument(quantifier, count);
    for (int term :
        terms.subterms(IntList.of(body)).stream()
            .filter(term -> !images.containsKey(term))
            .toArray()) {
      int image =
          terms.op(term) == Op.VARIABLE
              ? terms.variable(terms.level(term) - count, terms.sort(term))
              : terms.withArguments(
                  term, Arrays.stream(terms.arguments(term)).map(images::get).toArray());
      images.put(term, image);
      if (terms.op(term).binds()) {
        origins.put(image, origins.getOrDefault(term, term));
      }
    }
    steps.add(out -> out.add("witness " + out.term(formula(claim)), out.terms(constants)));
    return formula(claim < 0 ? ~images.get(body) : images.get(body));
  }
}
