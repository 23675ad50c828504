package symbreak.format.weighted;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Lines;
import symbreak.format.weighted.Weighted.Aim;
import symbreak.format.weighted.Weighted.Monomial;
import symbreak.format.weighted.Weighted.Syntax;

/** A clause may span lines. Under a header, those that weigh its top or more are hard. */
public final class WcnfReader {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

  private final Lines lines;
  private final List<String> comments = new ArrayList<>();
  private final IntList hard = new IntArrayList();
  private final List<BigDecimal> weights = new ArrayList<>();
  private final IntList soft = new IntArrayList();

  /** Where the literals of the clause go that is being read. */
  private @Nullable IntList open;

  private @Nullable BigDecimal top;
  private @Nullable String statedCount;
  private boolean hasTopWeight;
  private boolean hasHigherWeight;
  private int variables;
  private long count;

  public WcnfReader(Lines lines) {
    this.lines = lines;
  }

  public Weighted read(Consumer<String> warnings) throws IOException {
    while (lines.advance()) {
      List<String> words = Lines.words(lines.text());
      if (lines.text().startsWith("c")) {
        comments.add(lines.text());
      } else if (words.get(0).equalsIgnoreCase("p")) {
        readHeader(words);
      } else {
        words.forEach(this::readWord);
      }
    }
    if (open != null) {
      throw lines.error("the last clause of this WCNF does not end with 0");
    }
    if (statedCount != null && !statedCount.equals(Long.toString(count))) {
      warnings.accept(
          "%s: the header states %s clauses, but the file has %s"
              .formatted(lines.name(), statedCount, count));
    }
    if (weights.isEmpty() && hasTopWeight && hasHigherWeight) {
      warnings.accept(
          "%s: the weights differ, but none is below the header's top of %s, so all clauses are hard"
              .formatted(lines.name(), top));
    }
    int decimals = weights.stream().mapToInt(BigDecimal::scale).reduce(0, Math::max);
    List<Monomial> cost = new ArrayList<>();
    soft.replaceAll((int literal) -> -literal);
    for (IntList failure : new Cnf(variables, soft, List.of()).clauses()) {
      cost.add(new Monomial(weights.get(cost.size()).setScale(decimals).unscaledValue(), failure));
    }
    Syntax syntax = statedCount == null ? Syntax.WCNF : Syntax.WCNF_WITH_HEADER;
    Cnf clauses = new Cnf(variables, hard, comments);
    return new Weighted(syntax, clauses, List.of(), Aim.MIN, cost, null, List.of(), decimals);
  }

  private void readHeader(List<String> words) {
    if (count > 0
        || statedCount != null
        || !String.join(" ", words).matches("(?i)p wcnf \\d+ \\d+( \\S+)?")) {
      throw lines.error(
          "syntax error: expected one 'p wcnf VARIABLES CLAUSES [TOP]' before the clauses");
    }
    variables = lines.literal(words.get(2), "the number of variables");
    statedCount = words.get(3);
    top = words.size() == 5 ? weight(words.get(4), "the top weight") : null;
  }

  private void readWord(String word) {
    if (open != null) {
      int literal = lines.literal(word, "a literal of a WCNF, or 0");
      variables = Math.max(variables, Math.abs(literal));
      open.add(literal);
      open = literal == 0 ? null : open;
      return;
    }
    count++;
    BigDecimal weight = word.equals("h") ? null : weight(word, "a WCNF clause's weight, or h,");
    int order = weight == null || top == null ? -1 : weight.compareTo(top);
    hasTopWeight |= order == 0;
    hasHigherWeight |= order > 0;
    if (weight == null || order >= 0) {
      open = hard;
    } else {
      weights.add(weight);
      open = soft;
    }
  }

  private BigDecimal weight(String word, String expected) {
    if (!DECIMAL.matcher(word).matches()) {
      throw lines.unexpected(word, expected);
    }
    BigDecimal weight = new BigDecimal(word);
    if (weight.signum() < 0) {
      throw lines.error("the weight of a WCNF clause cannot be negative");
    }
    return weight.scale() > 0 ? weight.stripTrailingZeros() : weight;
  }
}
