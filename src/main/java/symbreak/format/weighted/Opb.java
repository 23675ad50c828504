package symbreak.format.weighted;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.format.dimacs.ByteWriter;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Numbering;
import symbreak.format.dimacs.ValueLines;

/**
 * Constraints on weighted sums of Booleans, as in the Pseudo-Boolean Competitions: OPB, or WBO.
 *
 * @param names those of the variables from 1 on; empty if variable 7 is x7, and so on
 * @param objective the sum after {@code min:} or {@code max:}
 * @param top a model costs less than this, if it is given
 */
record Opb(
    int variables,
    List<String> names,
    Aim aim,
    List<Monomial> objective,
    @Nullable BigInteger top,
    List<Constraint> constraints,
    List<String> comments)
    implements Weighted {
  /** Z3's operators on sums take 32-bit numbers. */
  private static final int MOST_COUNTED_BITS = 29;

  /** No SMT-LIB symbol can have these names. */
  private static final Set<String> CONNECTIVES =
      Set.of("true", "false", "not", "and", "or", "xor", "ite", "distinct", "implies", "iff");

  enum Aim {
    ANY_MODEL,
    MIN,
    MAX,
    /** The least weight of violated soft constraints. */
    SOFT
  }

  enum Relation {
    AT_LEAST(">=", "pbge"),
    AT_MOST("<=", "pble"),
    EQUAL("=", "pbeq"),
    UNEQUAL("!=", "pbeq");

    private final String sign;
    private final String counter;

    Relation(String sign, String counter) {
      this.sign = sign;
      this.counter = counter;
    }

    static Relation startingWith(char c) {
      return c == '>' ? AT_LEAST : c == '<' ? AT_MOST : c == '=' ? EQUAL : UNEQUAL;
    }
  }

  /** A coefficient times a conjunction of literals. */
  record Monomial(BigInteger coefficient, IntList literals) {}

  /** The weight is null for a hard constraint. */
  record Constraint(
      List<Monomial> sum, Relation relation, BigInteger bound, @Nullable BigInteger weight) {
    boolean holds(BitSet model) {
      int order = total(sum, model).compareTo(bound);
      return switch (relation) {
        case AT_LEAST -> order >= 0;
        case AT_MOST -> order <= 0;
        case EQUAL -> order == 0;
        case UNEQUAL -> order != 0;
      };
    }
  }

  /** A number that counts if an SMT-LIB formula holds. */
  private record Summand(BigInteger weight, String condition) {}

  Stream<Monomial> monomials() {
    return Stream.concat(objective.stream(), constraints.stream().flatMap(c -> c.sum.stream()));
  }

  @Override
  public Numbering numbering() {
    IntList literals = new IntArrayList();
    monomials().forEach(monomial -> literals.addAll(monomial.literals));
    return Numbering.of(variables, literals);
  }

  @Override
  public boolean optimises() {
    return aim != Aim.ANY_MODEL;
  }

  @Override
  public Optional<BigInteger> cost(BitSet model) {
    BigInteger cost = directed(total(objective, model));
    for (Constraint constraint : constraints) {
      if (!constraint.holds(model)) {
        if (constraint.weight == null) {
          return Optional.empty();
        }
        cost = cost.add(constraint.weight);
      }
    }
    return top == null || cost.compareTo(top) < 0 ? Optional.of(cost) : Optional.empty();
  }

  @Override
  public String value(BigInteger cost) {
    return directed(cost).toString();
  }

  @Override
  public void writeModel(BitSet model, ValueLines lines) throws IOException {
    for (int variable = 1; variable <= variables; variable++) {
      lines.word(model.get(variable) ? name(variable) : "-" + name(variable));
    }
  }

  @Override
  public String symbol(int variable) {
    return names.isEmpty() || CONNECTIVES.contains(name(variable))
        ? Cnf.symbolName(variable)
        : "|" + name(variable) + "|";
  }

  @Override
  public void writeSmtLib(OutputStream out, boolean counts, IntFunction<String> symbol)
      throws IOException {
    ByteWriter writer = Cnf.declare(out, numbering().originals(), symbol);
    List<Summand> costs = new ArrayList<>();
    for (Constraint constraint : constraints) {
      String formula =
          compare(summands(constraint.sum, symbol), constraint.relation, constraint.bound, counts);
      if (constraint.weight == null) {
        writer.text("(assert " + formula + ")\n");
      } else {
        costs.add(new Summand(constraint.weight, "(not " + formula + ")"));
        writer.text("(assert-soft " + formula + " :weight " + constraint.weight + ")\n");
      }
    }
    if (top != null) {
      BigInteger most = top.subtract(BigInteger.ONE);
      writer.text("(assert " + compare(costs, Relation.AT_MOST, most, counts) + ")\n");
    }
    for (Summand summand : summands(objective, symbol)) {
      writer.text("(assert-soft (not " + summand.condition + ")");
      writer.text(" :weight " + directed(summand.weight) + ")\n");
    }
    writer.flush();
  }

  @Override
  public void write(OutputStream out, Cnf more) throws IOException {
    ByteWriter writer = new ByteWriter(out);
    List<Constraint> all = new ArrayList<>(constraints);
    more.clauses().forEach(clause -> all.add(linear(clause)));
    String header = comments.stream().filter(OpbReader::isHeader).findFirst().orElse("*");
    String rest = header.replaceAll("^\\*|\\s*#(variable|constraint)=\\s*\\d+", "");
    writer.text("* #variable= " + more.variables() + " #constraint= " + all.size() + rest + "\n");
    for (String comment : comments) {
      writer.text(OpbReader.isHeader(comment) ? "" : comment + "\n");
    }
    String helper = helperPrefix();
    IntFunction<String> name =
        variable -> variable > variables ? helper + variable : name(variable);
    writer.text(
        switch (aim) {
          case ANY_MODEL -> "";
          case MIN -> "min: " + text(objective, name) + ";\n";
          case MAX -> "max: " + text(objective, name) + ";\n";
          case SOFT -> top == null ? "soft: ;\n" : "soft: " + top + " ;\n";
        });
    for (Constraint constraint : all) {
      writer.text(constraint.weight == null ? "" : "[" + constraint.weight + "] ");
      writer.text(text(constraint.sum, name) + constraint.relation.sign);
      writer.text(" " + constraint.bound + " ;\n");
    }
    writer.flush();
  }

  private String name(int variable) {
    return names.isEmpty() ? "x" + variable : names.get(variable - 1);
  }

  /** With a number after it, this is the name of no variable of the file. */
  private String helperPrefix() {
    StringBuilder prefix = new StringBuilder("x");
    while (names.stream().anyMatch(name -> name.startsWith(prefix.toString()))) {
      prefix.append('_');
    }
    return prefix.toString();
  }

  /** Turns a value of the objective into a cost, and back. */
  private BigInteger directed(BigInteger amount) {
    return aim == Aim.MAX ? amount.negate() : amount;
  }

  /** A clause in the strictest form of the format, which has no negated literal or empty sum. */
  private static Constraint linear(IntList clause) {
    List<Monomial> sum = new ArrayList<>();
    long bound = 1;
    for (int literal : clause) {
      sum.add(
          new Monomial(BigInteger.valueOf(Integer.signum(literal)), IntList.of(Math.abs(literal))));
      bound -= literal < 0 ? 1 : 0;
    }
    if (clause.isEmpty()) {
      sum.add(new Monomial(BigInteger.ONE, IntList.of(1)));
      bound = 2;
    }
    return new Constraint(sum, Relation.AT_LEAST, BigInteger.valueOf(bound), null);
  }

  private static BigInteger total(List<Monomial> sum, BitSet model) {
    return sum.stream()
        .filter(monomial -> monomial.literals.intStream().allMatch(l -> Cnf.holds(l, model)))
        .map(Monomial::coefficient)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static String text(List<Monomial> sum, IntFunction<String> name) {
    StringBuilder text = new StringBuilder();
    for (Monomial monomial : sum) {
      text.append(monomial.coefficient.signum() < 0 ? "" : "+").append(monomial.coefficient);
      for (int literal : monomial.literals) {
        text.append(literal < 0 ? " ~" : " ").append(name.apply(Math.abs(literal)));
      }
      text.append(' ');
    }
    return text.toString();
  }

  private static List<Summand> summands(List<Monomial> sum, IntFunction<String> symbol) {
    return sum.stream()
        .map(m -> new Summand(m.coefficient, Cnf.joined("and", "true", m.literals, symbol)))
        .toList();
  }

  private static String compare(
      List<Summand> sum, Relation relation, BigInteger bound, boolean counts) {
    if (relation == Relation.UNEQUAL) {
      return "(not " + compare(sum, Relation.EQUAL, bound, counts) + ")";
    }
    BigInteger size = sum.stream().map(s -> s.weight.abs()).reduce(bound.abs(), BigInteger::add);
    if (counts && !sum.isEmpty() && size.bitLength() <= MOST_COUNTED_BITS) {
      return "((_ %s %s%s)%s)"
          .formatted(
              relation.counter, bound, each(sum, Summand::weight), each(sum, Summand::condition));
    }
    String terms = each(sum, s -> "(ite " + s.condition + " " + number(s.weight) + " 0)");
    return "(%s (+ 0 0%s) %s)".formatted(relation.sign, terms, number(bound));
  }

  private static String each(List<Summand> sum, Function<Summand, Object> text) {
    return sum.stream().map(summand -> " " + text.apply(summand)).collect(Collectors.joining());
  }

  private static String number(BigInteger value) {
    return value.signum() < 0 ? "(- " + value.negate() + ")" : value.toString();
  }
}
