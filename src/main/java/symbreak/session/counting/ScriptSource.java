package symbreak.session.counting;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Arguments;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.parsing.TermReader;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;
import symbreak.logic.term.Variable;
import symbreak.rewrite.direct.FiniteValues;

/**
 * The solutions of a script are over constants, the entries of tables, and other terms that the
 * user names.
 */
final class ScriptSource implements Source {
  private final TermReader reader;
  private final Terms terms;
  private final Query query;

  /** The symbols that are wanted whole. */
  private final List<Symbol> symbols = new ArrayList<>();

  private final IntList named = new IntArrayList();
  private final boolean isDefault;

  /** For a constant of ours, the user's term that it equals. */
  private final Int2ObjectMap<String> spellings = new Int2ObjectOpenHashMap<>();

  ScriptSource(Script script, @Nullable String over) {
    boolean hasCheck =
        script.check() < script.commands().size()
            && script.commands().get(script.check()).isCheck();
    reader = new TermReader(script.commands().subList(0, script.check() + (hasCheck ? 1 : 0)));
    Query read = reader.query();
    terms = read.terms();
    if (!read.objectives().isEmpty()) {
      throw new Declined(
          "solutions are counted without objectives; assert the optimal value in their place");
    }
    Gate standard = Restatement.STANDARD_MEANINGS;
    new Gate("counting", standard.operators(), standard.sorts(), standard.options())
        .require(terms, read.assertions());
    isDefault = over == null;
    IntList assertions = new IntArrayList(read.assertions());
    if (over == null) {
      symbols.addAll(terms.symbols());
    } else {
      words(over).forEach(word -> take(word, assertions));
    }
    query = new Query(terms, assertions, read.pinned(), read.logic());
  }

  private static List<String> words(String text) {
    List<String> words = Arguments.parts("(" + text + ")");
    if (!String.join("", words).replaceAll("\\s", "").equals(text.replaceAll("\\s", ""))) {
      throw new Declined("--over: this is not a list of terms");
    }
    return words.stream()
        .flatMap(
            word -> word.matches("[^|\"(]*") ? Arrays.stream(word.split(",")) : Stream.of(word))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private void take(String word, IntList assertions) {
    List<Symbol> whole =
        terms.symbols().stream()
            .filter(symbol -> Symbol.unquoted(symbol.name()).equals(Symbol.unquoted(word)))
            .toList();
    if (!whole.isEmpty()) {
      symbols.addAll(whole);
      return;
    }
    int term =
        parsed(word)
            .orElseThrow(
                () ->
                    new Declined(
                        "--over: " + ScriptError.shown(word) + " is no term of the script"));
    int variable = term;
    if (!Variable.isAccess(terms, term)
        || !Variable.indicesOf(terms, term).intStream().allMatch(terms::isLiteral)) {
      variable = terms.apply(terms.fresh("over!", terms.sort(term)));
      spellings.put(variable, word);
    }
    assertions.add(terms.bool(Op.EQUAL, variable, term));
    named.add(variable);
  }

  private OptionalInt parsed(String text) {
    try {
      int term = reader.term(text);
      return terms.sort(term).equals(Sort.UNKNOWN) ? OptionalInt.empty() : OptionalInt.of(term);
    } catch (Declined e) {
      return OptionalInt.empty();
    }
  }

  @Override
  public Query query() {
    return query;
  }

  @Override
  public IntList candidates(IntList conjuncts, FiniteValues values) {
    Map<Symbol, IntSet> entries = new HashMap<>();
    Set<Symbol> mentioned = new HashSet<>();
    IntList roots = new IntArrayList(conjuncts);
    roots.addAll(query.assertions());
    terms.subterms(roots).stream()
        .filter(term -> Variable.isAccess(terms, term))
        .forEach(
            term -> {
              mentioned.add(Variable.symbolOf(terms, term));
              if (!isArray(terms.sort(term))
                  && Variable.indicesOf(terms, term).intStream().allMatch(values::isValue)) {
                entries
                    .computeIfAbsent(Variable.symbolOf(terms, term), first -> new IntAVLTreeSet())
                    .add(term);
              }
            });
    IntSet all = new IntLinkedOpenHashSet();
    for (Symbol symbol : symbols) {
      IntList whole = allEntries(symbol, values);
      // The script may have popped a declaration.
      if (mentioned.contains(symbol)
          || whole.isEmpty()
          || parsed(TermPrinter.print(terms, whole.getInt(0)))
              .equals(OptionalInt.of(whole.getInt(0)))) {
        IntCollection own = whole.isEmpty() ? entries.getOrDefault(symbol, IntSet.of()) : whole;
        if (own.isEmpty() && !isDefault) {
          throw new Declined(
              "'"
                  + ScriptError.shown(symbol.name())
                  + "' has infinitely many entries; name some in --over");
        }
        all.addAll(own);
      }
    }
    all.removeAll(values.names());
    all.addAll(named);
    return new IntArrayList(all);
  }

  /** None unless the sorts of its indices are finite. */
  private IntList allEntries(Symbol symbol, FiniteValues values) {
    List<IntList> tuples = List.of(IntList.of());
    for (Sort parameter : symbol.parameters()) {
      IntList indices = values.ofSort(parameter).orElse(IntList.of());
      Census.requireFew((long) tuples.size() * indices.size());
      tuples =
          tuples.stream()
              .flatMap(
                  tuple ->
                      indices
                          .intStream()
                          .<IntList>mapToObj(
                              index ->
                                  IntArrayList.toList(
                                      IntStream.concat(tuple.intStream(), IntStream.of(index)))))
              .toList();
    }
    IntList entries =
        IntArrayList.toList(
            tuples.stream().mapToInt(tuple -> terms.apply(symbol, tuple.toIntArray())));
    while (!entries.isEmpty() && isArray(terms.sort(entries.getInt(0)))) {
      List<String> sorts = Arguments.parts(terms.sort(entries.getInt(0)).text());
      IntList indices =
          sorts.size() == 3
              ? values.ofSort(sortNamed(sorts.get(1))).orElse(IntList.of())
              : IntList.of();
      Census.requireFew((long) entries.size() * indices.size());
      entries =
          IntArrayList.toList(
              entries
                  .intStream()
                  .flatMap(
                      array ->
                          indices
                              .intStream()
                              .map(
                                  index ->
                                      terms.make(
                                          Op.SELECT, sortNamed(sorts.get(2)), array, index))));
    }
    return entries;
  }

  private Sort sortNamed(String text) {
    return terms.sort(terms.argument(reader.term("(exists ((x " + text + ")) true)"), 0));
  }

  private static boolean isArray(Sort sort) {
    return sort.text().startsWith("(Array ");
  }

  @Override
  public List<Command> sorts() {
    return reader.sortDeclarations();
  }

  @Override
  public String name(int term) {
    return spellings.computeIfAbsent(term, first -> TermPrinter.print(terms, term));
  }

  /** Wherever a table has no entry, it repeats its last. */
  @Override
  public String text(IntList variables, List<String> values, BigInteger size) {
    Map<Symbol, Map<IntList, String>> tables = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      tables
          .computeIfAbsent(
              Variable.symbolOf(terms, variables.getInt(i)), first -> new LinkedHashMap<>())
          .put(Variable.indicesOf(terms, variables.getInt(i)), values.get(i));
    }
    StringBuilder text = new StringBuilder("; size " + size + "\n(\n");
    tables.forEach(
        (symbol, entries) -> {
          String parameters =
              IntStream.range(0, symbol.parameters().size())
                  .mapToObj(i -> "(x!" + i + " " + symbol.parameters().get(i).text() + ")")
                  .collect(Collectors.joining(" "));
          String name = parameters.isEmpty() ? name(terms.apply(symbol)) : symbol.name();
          String shown = name.startsWith("(") ? "|" + name.replaceAll("[|\\\\]", "") + "|" : name;
          text.append(
              "  (define-fun "
                  + shown
                  + " ("
                  + parameters
                  + ") "
                  + symbol.sort().text()
                  + " "
                  + body(symbol, entries, 0, symbol.sort().text())
                  + ")\n");
        });
    return text.append(")\n").toString();
  }

  /** The value for entries that agree on so many first indices. */
  private String body(Symbol symbol, Map<IntList, String> entries, int depth, String sort) {
    Map.Entry<IntList, String> first = entries.entrySet().iterator().next();
    if (depth == first.getKey().size()) {
      return first.getValue();
    }
    boolean isParameter = depth < symbol.parameters().size();
    String inner = isParameter ? sort : Arguments.parts(sort).get(2);
    Map<Integer, Map<IntList, String>> byIndex = new LinkedHashMap<>();
    entries.forEach(
        (indices, value) ->
            byIndex
                .computeIfAbsent(indices.getInt(depth), unused -> new LinkedHashMap<>())
                .put(indices, value));
    List<Integer> indices = List.copyOf(byIndex.keySet());
    List<String> bodies =
        byIndex.values().stream().map(part -> body(symbol, part, depth + 1, inner)).toList();
    int last = indices.size() - 1;
    String before =
        IntStream.range(0, last)
            .mapToObj(
                i ->
                    isParameter
                        ? "(ite (= x!"
                            + depth
                            + " "
                            + name(indices.get(i))
                            + ") "
                            + bodies.get(i)
                            + " "
                        : "(store ")
            .collect(Collectors.joining());
    String after =
        IntStream.range(0, last)
            .mapToObj(
                i -> isParameter ? ")" : " " + name(indices.get(i)) + " " + bodies.get(i) + ")")
            .collect(Collectors.joining());
    return before
        + (isParameter ? bodies.get(last) : "((as const " + sort + ") " + bodies.get(last) + ")")
        + after;
  }

  @Override
  public JsonElement json(IntList variables, List<String> values) {
    JsonObject model = new JsonObject();
    for (int i = 0; i < variables.size(); i++) {
      model.addProperty(name(variables.getInt(i)), values.get(i));
    }
    return model;
  }
}
