package symbreak.dimacs;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Constraints on weighted sums of Booleans, as in the Pseudo-Boolean Competitions.
 *
 * @param objective the sum to minimise; null if any model will do
 */
record Opb(
    int variables,
    @Nullable List<Monomial> objective,
    List<Constraint> constraints,
    List<String> comments)
    implements Weighted {
  /** Z3's operators on sums take 32-bit numbers. */
  private static final int MOST_COUNTED_BITS = 29;

  /** A coefficient times a conjunction of literals. */
  record Monomial(BigInteger coefficient, IntList literals) {
    String condition() {
      return Cnf.joined("and", "true", literals);
    }

    @Override
    public String toString() {
      return (coefficient.signum() < 0 ? "" : "+")
          + coefficient
          + literals
              .intStream()
              .mapToObj(l -> (l < 0 ? " ~x" : " x") + Math.abs(l))
              .collect(Collectors.joining());
    }
  }

  /** The relation is one of {@code >=}, {@code =} and {@code <=}. */
  record Constraint(List<Monomial> sum, String relation, BigInteger bound) {
    boolean holds(BitSet model) {
      int order = value(sum, model).compareTo(bound);
      return order == 0 || relation.equals(order > 0 ? ">=" : "<=");
    }

    String formula(boolean counts) {
      BigInteger size =
          sum.stream().map(m -> m.coefficient.abs()).reduce(bound.abs(), BigInteger::add);
      if (counts && !sum.isEmpty() && size.bitLength() <= MOST_COUNTED_BITS) {
        String operator = relation.equals("=") ? "pbeq" : relation.equals(">=") ? "pbge" : "pble";
        return "((_ %s %s%s)%s)"
            .formatted(
                operator, bound, each(sum, Monomial::coefficient), each(sum, Monomial::condition));
      }
      String terms = each(sum, m -> "(ite " + m.condition() + " " + number(m.coefficient) + " 0)");
      return "(%s (+ 0 0%s) %s)".formatted(relation, terms, number(bound));
    }

    @Override
    public String toString() {
      return (each(sum, monomial -> monomial) + " " + relation + " " + bound + " ;").strip();
    }
  }

  @Override
  public boolean optimises() {
    return objective != null;
  }

  @Override
  public Optional<BigInteger> cost(BitSet model) {
    return constraints.stream().allMatch(constraint -> constraint.holds(model))
        ? Optional.of(objective == null ? BigInteger.ZERO : value(objective, model))
        : Optional.empty();
  }

  @Override
  public String valueLine(BitSet model) {
    return IntStream.rangeClosed(1, variables)
        .mapToObj(variable -> (model.get(variable) ? " x" : " -x") + variable)
        .collect(Collectors.joining("", "v", "\n"));
  }

  @Override
  public void writeSmtLib(OutputStream out, boolean counts) throws IOException {
    Cnf.empty(variables).writeSmtLib(out);
    ByteWriter writer = new ByteWriter(out);
    for (Constraint constraint : constraints) {
      writer.text("(assert " + constraint.formula(counts) + ")\n");
    }
    for (Monomial monomial : objective == null ? List.<Monomial>of() : objective) {
      writer.text(
          "(assert-soft (not "
              + monomial.condition()
              + ") :weight "
              + monomial.coefficient
              + ")\n");
    }
    writer.flush();
  }

  @Override
  public void write(OutputStream out, Cnf more) throws IOException {
    ByteWriter writer = new ByteWriter(out);
    int count = constraints.size() + more.clauseCount();
    String header = comments.stream().filter(OpbReader::isHeader).findFirst().orElse("*");
    String rest = header.replaceAll("^\\*|\\s*#(variable|constraint)=\\s*\\d+", "");
    writer.text("* #variable= " + more.variables() + " #constraint= " + count + rest + "\n");
    for (String comment : comments) {
      writer.text(OpbReader.isHeader(comment) ? "" : comment + "\n");
    }
    if (objective != null) {
      writer.text("min:" + each(objective, monomial -> monomial) + " ;\n");
    }
    for (Constraint constraint : constraints) {
      writer.text(constraint + "\n");
    }
    for (IntList clause : more.clauses()) {
      writer.text(linear(clause) + "\n");
    }
    writer.flush();
  }

  /** A clause in the strictest form of the format, which has no negated literal or empty sum. */
  private static Constraint linear(IntList clause) {
    List<Monomial> sum =
        clause
            .intStream()
            .mapToObj(
                l -> new Monomial(BigInteger.valueOf(Integer.signum(l)), IntList.of(Math.abs(l))))
            .toList();
    long negated = clause.intStream().filter(literal -> literal < 0).count();
    return clause.isEmpty()
        ? new Constraint(List.of(new Monomial(BigInteger.ONE, IntList.of(1))), ">=", BigInteger.TWO)
        : new Constraint(sum, ">=", BigInteger.valueOf(1 - negated));
  }

  private static BigInteger value(List<Monomial> sum, BitSet model) {
    return sum.stream()
        .filter(monomial -> monomial.literals.intStream().allMatch(l -> Cnf.holds(l, model)))
        .map(Monomial::coefficient)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static String each(List<Monomial> sum, Function<Monomial, Object> text) {
    return sum.stream().map(monomial -> " " + text.apply(monomial)).collect(Collectors.joining());
  }

  private static String number(BigInteger value) {
    return value.signum() < 0 ? "(- " + value.negate() + ")" : value.toString();
  }
}
