package symbreak.rewrite.finite;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/**
 * Formulas in which each array is a function, so that the finite view and the evaluator read them.
 * A read of a {@code store} or an {@code ite} becomes a choice between reads of its parts. Arrays
 * may have no other use than to be read, so the two have the same models.
 */
public final class FlatQuery {
  private static final int MOST_READS = 1_000_000;

  private final Terms terms;
  private final Int2IntMap images = new Int2IntOpenHashMap();
  private final Map<IntList, Integer> reads = new HashMap<>();
  private final Map<Symbol, Symbol> functions = new HashMap<>();
  private final IntList unknowns = new IntArrayList();
  private final Query flat;
  private final boolean needsListing;

  /** That of the read that is being resolved. */
  private Sort entrySort = Sort.UNKNOWN;

  /**
   * It adds to the query's terms, recurses on the length of a chain of stores, and may decline.
   *
   * @param formulas those of the query with quantifiers expanded, and any others
   */
  public FlatQuery(Query query, IntList formulas) {
    terms = query.terms();
    IntList roots = new IntArrayList(formulas);
    roots.addAll(query.objectiveTerms());
    FiniteView.GATE.require(terms, roots);
    for (int term : terms.subterms(roots).stream().toArray()) {
      if (terms.op(term) == Op.APPLY || (terms.op(term) == Op.SELECT && !isArray(term))) {
        unknowns.add(term);
      }
      if (!isArray(term)) {
        entrySort = terms.sort(term);
        images.put(
            term,
            terms.op(term) == Op.SELECT
                ? read(term, IntList.of())
                : terms.withArguments(term, imagesOf(term, 0).toIntArray()));
      }
    }
    needsListing = Evaluator.GATE.objection(terms, query.roots()).isPresent();
    List<Objective> objectives =
        query.objectives().stream()
            .map(aim -> new Objective(image(aim.term()), aim.maximises(), aim.id()))
            .toList();
    flat =
        new Query(
            terms,
            IntArrayList.toList(formulas.intStream().map(this::image)),
            query.pinned(),
            query.logic(),
            objectives);
  }

  public Query query() {
    return flat;
  }

  /**
   * A model of the original from one of the flat query. If the evaluator cannot read the original,
   * a solver must check it, and so gets the value of every read.
   */
  public Model lift(Model model) {
    if (!needsListing) {
      return model;
    }
    Evaluator evaluator = new Evaluator(terms, model);
    Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
    for (int term : unknowns) {
      values.put(
          term,
          isArray(term) ? new Value.Element("@array") : evaluator.value(image(term)).orElseThrow());
    }
    return Model.of(values)
        .listing(IntArrayList.toList(unknowns.intStream().filter(images::containsKey)));
  }

  private boolean isArray(int term) {
    return terms.sort(term).text().startsWith("(Array ");
  }

  private int image(int term) {
    if (!images.containsKey(term)) {
      throw new Declined("the finite view takes an array only where it is read");
    }
    return images.get(term);
  }

  private IntList imagesOf(int term, int from) {
    return IntArrayList.toList(Arrays.stream(terms.arguments(term)).skip(from).map(this::image));
  }

  /**
   * The value of a term at these further indices, of which there are none unless it is an array.
   */
  private int read(int term, IntList indices) {
    IntList key = new IntArrayList(indices);
    key.add(term);
    Integer known = reads.get(key);
    if (known == null) {
      if (reads.size() > MOST_READS) {
        throw new Declined("the finite view would need over " + MOST_READS + " reads of arrays");
      }
      known =
          indices.isEmpty() && terms.op(term) != Op.SELECT ? image(term) : resolved(term, indices);
      reads.put(key, known);
    }
    return known;
  }

  private int resolved(int term, IntList indices) {
    Op op = terms.op(term);
    int[] parts = terms.arguments(term);
    if (op == Op.SELECT || op == Op.APPLY) {
      IntList all = imagesOf(term, op == Op.SELECT ? 1 : 0);
      all.addAll(indices);
      return op == Op.SELECT
          ? read(parts[0], all)
          : terms.apply(function(terms.symbol(term), all), all.toIntArray());
    }
    if (op == Op.ITE) {
      return terms.make(
          Op.ITE, entrySort, image(parts[0]), read(parts[1], indices), read(parts[2], indices));
    }
    int count = parts.length - 2;
    int hit =
        terms.bool(
            Op.AND,
            IntStream.range(0, count)
                .map(i -> terms.bool(Op.EQUAL, image(parts[i + 1]), indices.getInt(i)))
                .toArray());
    return terms.make(
        Op.ITE,
        entrySort,
        hit,
        read(parts[count + 1], indices.subList(count, indices.size())),
        read(parts[0], indices));
  }

  private Symbol function(Symbol array, IntList indices) {
    return functions.computeIfAbsent(
        array,
        first ->
            terms.declare(
                array.name(), indices.intStream().mapToObj(terms::sort).toList(), entrySort));
  }
}
