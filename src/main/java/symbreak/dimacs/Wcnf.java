package symbreak.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Weighted clauses, as in the MaxSAT Evaluations.
 *
 * @param hasHeader whether the file has the form from before 2022, in which it is then written back
 */
record Wcnf(Cnf hard, List<SoftClause> soft, boolean hasHeader) implements Weighted {
  record SoftClause(BigInteger weight, IntList literals) {}

  /** A clause may span lines. Under a header, those that weigh its top or more are hard. */
  static Wcnf read(Lines lines, Consumer<String> warnings) throws IOException {
    List<String> comments = new ArrayList<>();
    List<String> header = List.of();
    List<SoftClause> soft = new ArrayList<>();
    IntList hard = new IntArrayList();
    IntList clause = null;
    BigInteger top = null;
    int variables = 0;
    long count = 0;
    while (lines.advance()) {
      List<String> words = Lines.words(lines.text());
      if (lines.text().startsWith("c")) {
        comments.add(lines.text());
      } else if (words.get(0).equalsIgnoreCase("p")) {
        top = topOf(words, lines, count > 0 || !header.isEmpty());
        header = words;
        variables = lines.literal(words.get(2), "the number of variables");
      } else {
        for (String word : words) {
          if (clause == null) {
            clause = openClause(word.equals("h") ? null : weight(word, lines), top, hard, soft);
            count++;
          } else {
            int literal = lines.literal(word, "a literal of a WCNF, or 0");
            variables = Math.max(variables, Math.abs(literal));
            clause.add(literal);
            clause = literal == 0 ? null : clause;
          }
        }
      }
    }
    if (clause != null) {
      throw lines.error("the last clause of this WCNF does not end with 0");
    }
    if (!header.isEmpty() && !header.get(3).equals(Long.toString(count))) {
      warnings.accept(
          "%s: the header states %s clauses, but the file has %s"
              .formatted(lines.name(), header.get(3), count));
    }
    soft.replaceAll(
        one -> new SoftClause(one.weight, one.literals.subList(0, one.literals.size() - 1)));
    return new Wcnf(new Cnf(variables, hard, comments), soft, !header.isEmpty());
  }

  private static @Nullable BigInteger topOf(List<String> header, Lines lines, boolean late) {
    if (late || !String.join(" ", header).matches("(?i)p wcnf \\d+ \\d+( \\d+)?")) {
      throw lines.error(
          "syntax error: expected one 'p wcnf VARIABLES CLAUSES [TOP]' before the clauses");
    }
    return header.size() == 5 ? new BigInteger(header.get(4)) : null;
  }

  private static BigInteger weight(String word, Lines lines) {
    BigInteger weight = lines.integer(word, "a WCNF clause's weight, or h,");
    if (weight.signum() < 0) {
      throw lines.error("the weight of a WCNF clause cannot be negative");
    }
    return weight;
  }

  /** The list that the clause's literals go to. */
  private static IntList openClause(
      @Nullable BigInteger weight, @Nullable BigInteger top, IntList hard, List<SoftClause> soft) {
    if (weight == null || (top != null && weight.compareTo(top) >= 0)) {
      return hard;
    }
    IntList literals = new IntArrayList(2);
    soft.add(new SoftClause(weight, literals));
    return literals;
  }

  @Override
  public int variables() {
    return hard.variables();
  }

  @Override
  public boolean optimises() {
    return true;
  }

  @Override
  public Optional<BigInteger> cost(BitSet model) {
    BigInteger cost = BigInteger.ZERO;
    for (SoftClause clause : soft) {
      if (clause.literals.intStream().noneMatch(literal -> Cnf.holds(literal, model))) {
        cost = cost.add(clause.weight);
      }
    }
    return hard.holds(model) ? Optional.of(cost) : Optional.empty();
  }

  @Override
  public String valueLine(BitSet model) {
    StringBuilder line = new StringBuilder("v ");
    for (int variable = 1; variable <= variables(); variable++) {
      line.append(model.get(variable) ? '1' : '0');
    }
    return line.append('\n').toString();
  }

  @Override
  public void writeSmtLib(OutputStream out, boolean counts) throws IOException {
    hard.writeSmtLib(out);
    ByteWriter writer = new ByteWriter(out);
    for (SoftClause clause : soft) {
      writer.text("(assert-soft " + Cnf.joined("or", "false", clause.literals));
      writer.text(" :weight " + clause.weight + ")\n");
    }
    writer.flush();
  }

  @Override
  public void write(OutputStream out, Cnf more) throws IOException {
    ByteWriter writer = new ByteWriter(out);
    for (String comment : hard.comments()) {
      writer.text(comment).text("\n");
    }
    String top = "h";
    if (hasHeader) {
      top =
          soft.stream().map(SoftClause::weight).reduce(BigInteger.ONE, BigInteger::add).toString();
      int clauses = hard.clauseCount() + more.clauseCount() + soft.size();
      writer.text("p wcnf " + more.variables() + " " + clauses + " " + top + "\n");
    }
    for (IntList clause : hard.clauses()) {
      writer.text(line(top, clause));
    }
    for (IntList clause : more.clauses()) {
      writer.text(line(top, clause));
    }
    for (SoftClause clause : soft) {
      writer.text(line(clause.weight.toString(), clause.literals));
    }
    writer.flush();
  }

  private static String line(String weight, IntList clause) {
    return clause
        .intStream()
        .mapToObj(literal -> " " + literal)
        .collect(Collectors.joining("", weight, " 0\n"));
  }
}
