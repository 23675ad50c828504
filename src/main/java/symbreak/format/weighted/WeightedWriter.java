package symbreak.format.weighted;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import symbreak.format.dimacs.ByteWriter;
import symbreak.format.dimacs.Cnf;
import symbreak.format.weighted.Weighted.Constraint;
import symbreak.format.weighted.Weighted.Monomial;
import symbreak.format.weighted.Weighted.Relation;
import symbreak.format.weighted.Weighted.Syntax;

/**
 * Writes a file back in its own syntax, with more hard clauses over its variables and later ones.
 */
final class WeightedWriter {
  private WeightedWriter() {}

  static void write(Weighted problem, Cnf more, OutputStream out) throws IOException {
    ByteWriter writer = new ByteWriter(out);
    if (problem.syntax() == Syntax.OPB) {
      writeOpb(problem, more, writer);
    } else {
      writeWcnf(problem, problem.clauses().and(more), writer);
    }
    writer.flush();
  }

  private static void writeWcnf(Weighted problem, Cnf hard, ByteWriter writer) throws IOException {
    for (String comment : hard.comments()) {
      writer.text(comment).text("\n");
    }
    List<Monomial> soft = problem.objective();
    String top = "h";
    if (problem.syntax() == Syntax.WCNF_WITH_HEADER) {
      BigInteger sum =
          soft.stream().map(Monomial::coefficient).reduce(BigInteger.ZERO, BigInteger::add);
      top = sum.divide(BigInteger.TEN.pow(problem.decimals())).add(BigInteger.ONE).toString();
      int clauses = hard.clauseCount() + soft.size();
      writer.text("p wcnf " + hard.variables() + " " + clauses + " " + top + "\n");
    }
    for (IntList clause : hard.clauses()) {
      writer.text(line(top, clause));
    }
    for (Monomial paid : soft) {
      writer.text(line(problem.value(paid.coefficient()), paid.clause()));
    }
  }

  private static String line(String weight, IntList clause) {
    return clause
        .intStream()
        .mapToObj(literal -> " " + literal)
        .collect(Collectors.joining("", weight, " 0\n"));
  }

  private static void writeOpb(Weighted problem, Cnf more, ByteWriter writer) throws IOException {
    List<Constraint> all = new ArrayList<>(problem.constraints());
    more.clauses().forEach(clause -> all.add(linear(clause)));
    List<String> comments = problem.clauses().comments();
    String header = comments.stream().filter(OpbReader::isHeader).findFirst().orElse("*");
    String rest = header.replaceAll("^\\*|\\s*#(variable|constraint)=\\s*\\d+", "");
    writer.text("* #variable= " + more.variables() + " #constraint= " + all.size() + rest + "\n");
    for (String comment : comments) {
      writer.text(OpbReader.isHeader(comment) ? "" : comment + "\n");
    }
    String helper = helperPrefix(problem.names());
    IntFunction<String> name =
        variable ->
            variable > problem.clauses().variables() ? helper + variable : problem.name(variable);
    writer.text(
        switch (problem.aim()) {
          case ANY_MODEL -> "";
          case MIN -> "min: " + text(problem.objective(), name) + ";\n";
          case MAX -> "max: " + text(problem.objective(), name) + ";\n";
          case SOFT -> problem.top() == null ? "soft: ;\n" : "soft: " + problem.top() + " ;\n";
        });
    for (Constraint constraint : all) {
      writer.text(constraint.weight() == null ? "" : "[" + constraint.weight() + "] ");
      writer.text(text(constraint.sum(), name) + constraint.relation().sign);
      writer.text(" " + constraint.bound() + " ;\n");
    }
  }

  /** With a number after it, this is the name of no variable of the file. */
  private static String helperPrefix(List<String> names) {
    StringBuilder prefix = new StringBuilder("x");
    while (names.stream().anyMatch(name -> name.startsWith(prefix.toString()))) {
      prefix.append('_');
    }
    return prefix.toString();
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

  private static String text(List<Monomial> sum, IntFunction<String> name) {
    StringBuilder text = new StringBuilder();
    for (Monomial monomial : sum) {
      text.append(monomial.coefficient().signum() < 0 ? "" : "+").append(monomial.coefficient());
      for (int literal : monomial.literals()) {
        text.append(literal < 0 ? " ~" : " ").append(name.apply(Math.abs(literal)));
      }
      text.append(' ');
    }
    return text.toString();
  }
}
