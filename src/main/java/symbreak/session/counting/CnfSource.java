package symbreak.session.counting;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Numbering;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;
import symbreak.rewrite.direct.FiniteValues;

/** The solutions of a CNF are over variable numbers. */
final class CnfSource implements Source {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:(?:-|\\.\\.)(\\d{1,9}))?");
  private static final Pattern PROJECTION =
      Pattern.compile("c\\s+(?:ind|p\\s+show)((?:\\s+\\d+)*)\\s*");

  private final Query query;
  private final IntList variables = new IntArrayList();

  CnfSource(Cnf cnf, @Nullable String over) {
    Numbering numbering = Numbering.of(cnf);
    query = numbering.toQuery(numbering.compact(cnf));
    Terms terms = query.terms();
    List<String> shown =
        cnf.comments().stream()
            .map(PROJECTION::matcher)
            .filter(Matcher::matches)
            .map(line -> line.group(1).replaceFirst("\\s0$", ""))
            .toList();
    String all = cnf.variables() == 0 ? "" : "1-" + cnf.variables();
    for (int variable :
        numbers(
            over != null ? over : shown.isEmpty() ? all : String.join(" ", shown),
            cnf.variables())) {
      int number = numbering.compact(variable);
      variables.add(
          terms.apply(
              number > 0
                  ? terms.symbols().get(number - 1)
                  : terms.declare(Cnf.symbolName(variable), List.of(), Sort.BOOL)));
    }
  }

  private static IntSet numbers(String text, int highest) {
    IntSet numbers = new IntAVLTreeSet();
    for (String word : text.split("[\\s,]+", -1)) {
      Matcher range = RANGE.matcher(word);
      int first = range.matches() ? Integer.parseInt(range.group(1)) : 0;
      int last = first > 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : first;
      if (!word.isEmpty() && (first < 1 || last < first || last > highest)) {
        throw new Declined(
            ScriptError.shown(word)
                + " is no variable from 1 to "
                + highest
                + ", and no range of them");
      }
      Census.requireFew(numbers.size() + (long) last - first);
      IntStream.rangeClosed(Math.max(1, first), last).forEach(numbers::add);
    }
    return numbers;
  }

  @Override
  public Query query() {
    return query;
  }

  @Override
  public IntList candidates(IntList conjuncts, FiniteValues values) {
    return variables;
  }

  @Override
  public List<Command> sorts() {
    return List.of();
  }

  @Override
  public String name(int term) {
    return query.terms().op(term) == Op.APPLY
        ? Symbol.unquoted(query.terms().symbol(term).name())
        : TermPrinter.print(query.terms(), term);
  }

  @Override
  public String text(IntList over, List<String> values, BigInteger size) {
    return literals(over, values)
        .collect(
            Collectors.joining(" ", "c size " + size + "\nv ", over.isEmpty() ? "0\n" : " 0\n"));
  }

  @Override
  public JsonElement json(IntList over, List<String> values) {
    JsonArray all = new JsonArray();
    literals(over, values).map(Integer::valueOf).forEach(all::add);
    return all;
  }

  private Stream<String> literals(IntList over, List<String> values) {
    return IntStream.range(0, over.size())
        .mapToObj(i -> (values.get(i).equals("true") ? "" : "-") + name(over.getInt(i)));
  }
}
