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
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.format.dimacs.ByteWriter;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Numbering;
import symbreak.format.dimacs.Propositions;
import symbreak.format.dimacs.ValueLines;
import symbreak.logic.term.Objective.Soft;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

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

  enum Aim {
    ANY_MODEL,
    MIN,
    MAX,
    /** The least weight of violated soft constraints. */
    SOFT
  }

  enum Relation {
    AT_LEAST(">=", Op.AT_LEAST, "pbge", Op.PB_AT_LEAST),
    AT_MOST("<=", Op.AT_MOST, "pble", Op.PB_AT_MOST),
    EQUAL("=", Op.EQUAL, "pbeq", Op.PB_EQUAL),
    UNEQUAL("!=", Op.EQUAL, "pbeq", Op.PB_EQUAL);

    private final String sign;
    private final Op comparison;
    private final String counterName;
    private final Op counter;

    Relation(String sign, Op comparison, String counterName, Op counter) {
      this.sign = sign;
      this.comparison = comparison;
      this.counterName = counterName;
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

  /** A number that counts if a formula holds. */
  private record Summand(BigInteger weight, int condition) {}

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
    String name = names.isEmpty() ? Integer.toString(variable) : name(variable);
    return name.matches("[a-zA-Z_][\\w.$@^]*") ? name : "|" + name + "|";
  }

  @Override
  public Query toQuery(boolean counts, IntFunction<String> symbol) {
    Propositions propositions = new Propositions(numbering(), symbol);
    Terms terms = propositions.terms();
    IntList hard = new IntArrayList();
    List<Soft> soft = new ArrayList<>();
    List<Summand> costs = new ArrayList<>();
    for (Constraint constraint : constraints) {
      List<Summand> sum = summands(constraint.sum, propositions);
      int formula = compare(terms, sum, constraint.relation, constraint.bound, counts);
      if (constraint.weight == null) {
        hard.add(formula);
      } else {
        soft.add(new Soft(formula, Rational.of(constraint.weight)));
        costs.add(new Summand(constraint.weight, terms.bool(Op.NOT, formula)));
      }
    }
    if (top != null) {
      hard.add(compare(terms, costs, Relation.AT_MOST, top.subtract(BigInteger.ONE), counts));
    }
    for (Summand summand : summands(objective, propositions)) {
      soft.add(
          new Soft(terms.bool(Op.NOT, summand.condition), Rational.of(directed(summand.weight))));
    }
    return Weighted.query(terms, hard, soft);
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

  private static List<Summand> summands(List<Monomial> sum, Propositions propositions) {
    return sum.stream()
        .map(m -> new Summand(m.coefficient, propositions.allOf(m.literals)))
        .toList();
  }

  private static int compare(
      Terms terms, List<Summand> sum, Relation relation, BigInteger bound, boolean counts) {
    if (relation == Relation.UNEQUAL) {
      return terms.bool(Op.NOT, compare(terms, sum, Relation.EQUAL, bound, counts));
    }
    BigInteger size = sum.stream().map(s -> s.weight.abs()).reduce(bound.abs(), BigInteger::add);
    if (counts && !sum.isEmpty() && size.bitLength() <= MOST_COUNTED_BITS) {
      String weights = sum.stream().map(s -> " " + s.weight).collect(Collectors.joining());
      String label = "(_ " + relation.counterName + " " + bound + weights + ")";
      int[] conditions = sum.stream().mapToInt(Summand::condition).toArray();
      return terms.labelled(relation.counter, label, Sort.BOOL, conditions);
    }
    int zero = number(terms, BigInteger.ZERO);
    int[] parts =
        sum.stream()
            .mapToInt(s -> terms.make(Op.ITE, Sort.INT, s.condition, number(terms, s.weight), zero))
            .toArray();
    int total = sum.isEmpty() ? zero : terms.make(Op.ADD, Sort.INT, parts);
    return terms.bool(relation.comparison, total, number(terms, bound));
  }

  private static int number(Terms terms, BigInteger value) {
    return terms.number(Rational.of(value), Sort.INT);
  }
}
