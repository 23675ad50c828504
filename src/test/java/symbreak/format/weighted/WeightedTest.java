package symbreak.format.weighted;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.format.Format;
import symbreak.format.Sniffer;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.BreakingOptions;

/** In the files here a slash stands for a line feed. */
class WeightedTest {
  @ParameterizedTest
  @CsvSource({
    "f, p cnf 1 1/1 0, CNF",
    "f.cnf, p wcnf 1 1/1 1 0, WCNF",
    "f.cnf, 1 2 0, CNF",
    "f.wcnf.gz, 1 2 0, WCNF",
    "f, c x/1 2 0/-1 0, CNF",
    "f.cnf, 3 1 0/h 1 0, WCNF",
    "f.wcnf, c x, WCNF",
    "f.wcnf.lzma, '', WCNF",
    "f, 0.5 1 0, WCNF",
    "f, soft: ;, OPB",
    "f, +1*a >= 1;, OPB",
    "f, h + p >= 1, OPB",
    "f.opb, cost >= 1, OPB",
    "f, * x/min: +1 x1 ;, OPB",
    "f, 1 x1 >= 1 ;, OPB",
    "f, +1 ~x1 >= 1 ;, OPB"
  })
  void contentDecidesTheFormatAndThenTheName(String name, String file, Format format)
      throws IOException {
    assertTrue(Sniffer.isOtherFormat(stream(file), name));
    assertEquals(format, Format.of(stream(file), name));
  }

  @ParameterizedTest
  @CsvSource({
    "1 1 0/1 -1 0, may be a CNF or a WCNF",
    "0 1 0/3 -1 0, may be a CNF or a WCNF",
    "h 1 2 0/3 1, f:2: the last clause",
    "h 1 0/-3 1 0, f:2: the weight",
    "h 1 0/1.5.2 1 0, found '1.5.2'",
    "h 1 0/p wcnf 1 1, f:2: syntax error",
    "* x/+1 x1 +1 >= 1 ;, f:2: syntax error: expected a variable",
    "* x/+1.5 x1 >= 1 ;, a whole number as a coefficient but found '1.5'",
    "* x/+1e3 x1 >= 1 ;, found '1e3'",
    "* x/a b >= 1 ;, but found 'b'",
    "+1 x1 >= 1 x2 ;, expected ';' but found 'x2'",
    "+1 x1 >= 1/+1 x2, expected a term",
    "min: +1 x1/+1 x2/+1 x3 >= 1, an objective of several lines",
    "min: +1 x1 ;/[1] +1 x1 >= 1 ;, not both",
    "min: +1 x1 ;/max: +1 x1 ;, a second objective",
    "soft: ;/[-1] +1 x1 >= 1 ;, cannot be negative",
    "c x/p inccnf/1 2 0/a 1 0, iCNF is not supported",
    "% x/var 1..3: x;/solve satisfy;, FlatZinc is not supported",
    "% x/fof(a)., TPTP is not supported",
    "include('Axioms.ax')., TPTP is not supported",
    "predicate p(var int: x);, FlatZinc is not supported",
    "array [1..2] of int: a = [];, FlatZinc is not supported"
  })
  void aFaultIsNamed(String file, String cause) {
    String message = assertThrows(Declined.class, () -> read(file)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource({
    "h 1 2 3 0/2 -1 0/2 -2 0/2 -3 0, 6",
    "h 1 2 3 0/2 -1 0/2 -2 0/3 -3 0, 2",
    "h 1 2 3 0/2 -1 0/2 -2 0/2 -3 0/2 -3 0, 2",
    "p wcnf 3 4 9/9 1 2 3 0/2 -1 0/2 -2 0/2 -3 0, 6",
    "p wcnf 3 4/9 1 2 3 0/2 -1 0/2 -2 0/2 -3 0, 6",
    "min: +1 x1 +1 x2 +1 x3 ;/+2 x1 +2 x2 +2 x3 >= 3 ;, 6",
    "min: +1 x1 +1 x2 -1 x3 ;/-2 x1 -2 x2 -2 x3 >= -5 ;, 2"
  })
  void breakingKeepsEveryCostAndLosesModels(String file, int order) throws IOException {
    Weighted problem = read(file);
    Query query = problem.toQuery();
    Analysis analysis = new Analysis(query, BreakingOptions.DEFAULT);
    assertEquals(BigInteger.valueOf(order), analysis.groupOrder());
    IntList predicates = analysis.best().orElseThrow().formulas();
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    problem.write(written, query.terms(), predicates);
    Weighted broken = read(written.toString(UTF_8));
    assertEquals(costs(problem), costs(broken));
    assertTrue(
        models(broken).map(model -> model & 0b1110).distinct().count() < models(problem).count());
  }

  private static LongStream models(Weighted problem) {
    return LongStream.range(0, 1L << problem.clauses().variables())
        .map(code -> 2 * code)
        .filter(model -> cost(problem, model).isPresent());
  }

  private static Set<Optional<BigInteger>> costs(Weighted problem) {
    return models(problem).mapToObj(model -> cost(problem, model)).collect(Collectors.toSet());
  }

  private static Optional<BigInteger> cost(Weighted problem, long model) {
    return problem.cost(BitSet.valueOf(new long[] {model}));
  }

  private static Weighted read(String file) throws IOException {
    BufferedInputStream input = stream(file);
    return Format.of(input, "f").readWeighted(input, "f", Assertions::fail);
  }

  private static BufferedInputStream stream(String file) {
    return new BufferedInputStream(
        new ByteArrayInputStream(file.replace('/', '\n').getBytes(UTF_8)));
  }
}
