package symbreak.format.weighted;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Numbering;
import symbreak.format.dimacs.Propositions;
import symbreak.format.dimacs.ValueLines;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Objective.Soft;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * A WCNF, OPB or WBO file: clauses and constraints on weighted sums of numbered Booleans. A model's
 * cost is a whole number, and less is better, however the file states its aim.
 *
 * @param clauses the hard ones of a WCNF; in any format, the number of variables and the comments
 * @param objective a soft clause adds its weight times the product of its negated literals
 * @param top a model costs less than this, if it is given
 * @param names those of the variables from 1 on; empty if they are known by number
 * @param decimals the weights are the file's times ten to this power, which makes them whole
 */
public record Weighted(
    Syntax syntax,
    Cnf clauses,
    List<Constraint> constraints,
    Aim aim,
    List<Monomial> objective,
    @Nullable BigInteger top,
    List<String> names,
    int decimals) {
  /** Z3's operators on sums take 32-bit numbers. */
  private static final int MOST_COUNTED_BITS = 29;

  /** The form in which the file is written back. A WCNF had a header before 2022. */
  enum Syntax {
    WCNF,
    WCNF_WITH_HEADER,
    OPB
  }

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

    final String sign;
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
  record Monomial(BigInteger coefficient, IntList literals) {
    /** The clause that fails just where this counts. */
    IntList clause() {
      return IntArrayList.toList(literals.intStream().map(literal -> -literal));
    }
  }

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

  public Numbering numbering() {
    IntList literals = new IntArrayList(clauses.literals());
    objective.forEach(monomial -> literals.addAll(monomial.literals));
    constraints.forEach(c -> c.sum.forEach(monomial -> literals.addAll(monomial.literals)));
    return Numbering.of(clauses.variables(), literals);
  }

  /** Whether the file asks for an optimum, and not just for a model. */
  public boolean optimises() {
    return aim != Aim.ANY_MODEL;
  }

  /** The cost of a model, given by its true variables; empty if it breaks a hard constraint. */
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
    boolean allowed = clauses.holds(model) && (top == null || cost.compareTo(top) < 0);
    return allowed ? Optional.of(cost) : Optional.empty();
  }

  /** A cost as the value of the file's own objective. */
  public String value(BigInteger cost) {
    return new BigDecimal(directed(cost), decimals).stripTrailingZeros().toPlainString();
  }

  /** Writes a model as the format's competition asks. */
  public void writeModel(BitSet model, ValueLines lines) throws IOException {
    for (int variable = 1; variable <= clauses.variables(); variable++) {
      if (syntax == Syntax.OPB) {
        lines.word(model.get(variable) ? name(variable) : "-" + name(variable));
      } else {
        lines.digit(model.get(variable));
      }
    }
  }

  /** Writes the file with Boolean formulas over the symbols of {@link #toQuery} added. */
  public void write(OutputStream out, Terms terms, IntList formulas) throws IOException {
    Numbering numbering = numbering();
    Cnf more = numbering.original(Cnf.empty(numbering.count()).with(terms, formulas));
    WeightedWriter.write(this, more, out);
  }

  /** The query under the user's names, for analysis alone. */
  public Query toQuery() {
    return toQuery(true, this::symbol);
  }

  /**
   * The hard constraints, and the cost as a group of soft ones. The symbol with id {@code i - 1} is
   * variable {@code i} of {@link #numbering}.
   *
   * @param counts whether to use z3's pseudo-Boolean operators, which other solvers lack
   * @param symbol the SMT-LIB name of each variable
   */
  public Query toQuery(boolean counts, IntFunction<String> symbol) {
    Propositions propositions = new Propositions(numbering(), symbol);
    Terms terms = propositions.terms();
    IntList hard = IntArrayList.toList(clauses.clauses().stream().mapToInt(propositions::anyOf));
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
    for (Monomial paid : objective) {
      soft.add(
          new Soft(propositions.anyOf(paid.clause()), Rational.of(directed(paid.coefficient))));
    }
    List<Objective> cost = soft.isEmpty() ? List.of() : List.of(Objective.ofSoft(terms, "", soft));
    return new Query(terms, hard, IntSet.of(), Cnf.LOGIC, cost);
  }

  String name(int variable) {
    return names.isEmpty() ? "x" + variable : names.get(variable - 1);
  }

  private String symbol(int variable) {
    String name = names.isEmpty() ? Integer.toString(variable) : name(variable);
    return name.matches("[a-zA-Z_][\\w.$@^]*") ? name : "|" + name + "|";
  }

  /** Turns a value of the objective into a cost, and back. */
  private BigInteger directed(BigInteger amount) {
    return aim == Aim.MAX ? amount.negate() : amount;
  }

  private static BigInteger total(List<Monomial> sum, BitSet model) {
    return sum.stream()
        .filter(monomial -> monomial.literals.intStream().allMatch(l -> Cnf.holds(l, model)))
        .map(Monomial::coefficient)
        .reduce(BigInteger.ZERO, BigInteger::add);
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
