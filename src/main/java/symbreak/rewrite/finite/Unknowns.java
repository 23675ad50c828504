package symbreak.rewrite.finite;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/**
 * The variables of constants, and of <em>reads</em> from functions. Every read gets one, and {@link
 * #link} then makes reads of one function at equal indices equal.
 */
final class Unknowns {
  private static final int MOST_ENTRIES = 1 << 14;
  private static final long MOST_LINKS = 1_000_000;

  /** A read with the values of its indices. */
  private record Read(Amount value, List<Amount> indices) {
    boolean isEntry() {
      return indices.stream().allMatch(Amount::isConstant);
    }
  }

  /** By term, its variable. */
  final Int2IntMap variables = new Int2IntLinkedOpenHashMap();

  private final Terms terms;
  private final FormBuilder out;
  private final IntFunction<Amount> amounts;
  private final IntFunction<Span> spans;
  private final Rational grain;
  private final Map<Symbol, List<Read>> tables = new LinkedHashMap<>();
  private long links;

  /** A real is a whole multiple of the grain, and its span counts in that. */
  Unknowns(
      Terms terms,
      FormBuilder out,
      IntFunction<Amount> amounts,
      IntFunction<Span> spans,
      Rational grain) {
    this.terms = terms;
    this.out = out;
    this.amounts = amounts;
    this.spans = spans;
    this.grain = grain;
  }

  IntList constructors(Sort sort) {
    IntList all = terms.namespace().constructors(sort);
    if (all.isEmpty()) {
      throw new Declined(
          "the finite view does not take values of the sort " + ScriptError.shown(sort.text()));
    }
    return all;
  }

  /** Called once for each term. */
  Amount of(int term) {
    Sort sort = terms.sort(term);
    Span possible =
        sort.isNumeric()
            ? Span.ALL
            : new Span(
                0,
                (sort.isBool()
                        ? 2
                        : sort.width() > 0
                            ? BitVectors.power(sort.width())
                            : constructors(sort).size())
                    - 1);
    int variable = out.variable(possible.meet(spans.apply(term)));
    variables.put(term, variable);
    Amount value = new Amount().add(sort.equals(Sort.REAL) ? grain : Rational.ONE, variable);
    if (terms.arity(term) > 0) {
      Read read = new Read(value, Arrays.stream(terms.arguments(term)).mapToObj(amounts).toList());
      tables.computeIfAbsent(terms.symbol(term), first -> new ArrayList<>()).add(read);
    }
    return value;
  }

  /** Comes after all formulas. */
  void link() {
    for (List<Read> reads : tables.values()) {
      Map<List<Rational>, Read> entries = new LinkedHashMap<>();
      for (Read read : reads.stream().filter(Read::isEntry).toList()) {
        Read first =
            entries.putIfAbsent(read.indices.stream().map(Amount::constant).toList(), read);
        if (first != null) {
          out.require(FormBuilder.TRUE, first.value.minus(read.value), Op.EQUAL);
        }
      }
      List<Read> varying = new ArrayList<>(reads.stream().filter(read -> !read.isEntry()).toList());
      List<Read> loose = new ArrayList<>();
      for (Read read : varying) {
        if (!looksUp(read, entries)) {
          // A read that is looked up equals an entry, so it needs no link of its own.
          Stream.concat(entries.values().stream(), loose.stream())
              .forEach(other -> linkPair(read, other));
          loose.add(read);
        }
      }
    }
  }

  /** If the formulas name every entry that the read can reach, it is one of them. */
  private boolean looksUp(Read read, Map<List<Rational>, Read> entries) {
    List<List<Rational>> reached = List.of(List.of());
    Amount place = new Amount();
    for (Amount index : read.indices) {
      Span span = index.unit().isInteger() ? out.span(index) : Span.ALL;
      long count = span.high() - span.low() + 1;
      if (count > Math.min(MOST_ENTRIES, entries.size()) / reached.size()) {
        return false;
      }
      place = place.times(Rational.of(count)).plus(index.minus(Amount.of(span.low())));
      reached =
          reached.stream()
              .flatMap(
                  start ->
                      LongStream.rangeClosed(span.low(), span.high())
                          .mapToObj(
                              value ->
                                  Stream.concat(start.stream(), Stream.of(Rational.of(value)))
                                      .toList()))
              .toList();
    }
    if (!entries.keySet().containsAll(reached)) {
      return false;
    }
    charge(reached.size());
    Amount entry =
        out.lookup(
            place, reached.stream().map(key -> requireNonNull(entries.get(key)).value).toList());
    out.require(FormBuilder.TRUE, read.value.minus(entry), Op.EQUAL);
    return true;
  }

  private void linkPair(Read one, Read other) {
    charge(one.indices.size());
    int[] escapes = new int[one.indices.size() + 1];
    Arrays.setAll(escapes, i -> out.variable(Span.BIT));
    for (int i = 0; i < one.indices.size(); i++) {
      out.require(escapes[i], one.indices.get(i).minus(other.indices.get(i)), Op.DISTINCT);
    }
    out.require(escapes[one.indices.size()], one.value.minus(other.value), Op.EQUAL);
    out.clause(escapes);
  }

  private void charge(int count) {
    links += count;
    if (links > MOST_LINKS) {
      throw new Declined("the finite view would need over " + MOST_LINKS + " links between reads");
    }
  }
}
