package symbreak.format.weighted;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import symbreak.format.dimacs.ByteWriter;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Numbering;
import symbreak.format.dimacs.Propositions;
import symbreak.format.dimacs.ValueLines;
import symbreak.logic.term.Objective.Soft;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;

/**
 * Weighted clauses, as in the MaxSAT Evaluations.
 *
 * @param decimals the weights are the file's times ten to this power, which makes them whole
 * @param hasHeader whether the file has the form from before 2022, in which it is then written back
 */
record Wcnf(Cnf hard, List<SoftClause> soft, int decimals, boolean hasHeader) implements Weighted {
  record SoftClause(BigInteger weight, IntList literals) {}

  @Override
  public int variables() {
    return hard.variables();
  }

  @Override
  public Numbering numbering() {
    IntList literals = new IntArrayList(hard.literals());
    soft.forEach(clause -> literals.addAll(clause.literals));
    return Numbering.of(variables(), literals);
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
  public String value(BigInteger cost) {
    return new BigDecimal(cost, decimals).stripTrailingZeros().toPlainString();
  }

  @Override
  public void writeModel(BitSet model, ValueLines lines) throws IOException {
    for (int variable = 1; variable <= variables(); variable++) {
      lines.digit(model.get(variable));
    }
  }

  @Override
  public Query toQuery(boolean counts, IntFunction<String> symbol) {
    Propositions propositions = new Propositions(numbering(), symbol);
    IntList assertions = IntArrayList.toList(hard.clauses().stream().mapToInt(propositions::anyOf));
    List<Soft> costs =
        soft.stream()
            .map(c -> new Soft(propositions.anyOf(c.literals), Rational.of(c.weight)))
            .toList();
    return Weighted.query(propositions.terms(), assertions, costs);
  }

  @Override
  public void write(OutputStream out, Cnf more) throws IOException {
    ByteWriter writer = new ByteWriter(out);
    for (String comment : hard.comments()) {
      writer.text(comment).text("\n");
    }
    String top = "h";
    if (hasHeader) {
      BigInteger sum =
          soft.stream().map(SoftClause::weight).reduce(BigInteger.ZERO, BigInteger::add);
      top = sum.divide(BigInteger.TEN.pow(decimals)).add(BigInteger.ONE).toString();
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
      writer.text(line(value(clause.weight), clause.literals));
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
