package symbreak.format.weighted;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import symbreak.engine.process.Backend;
import symbreak.format.Format;
import symbreak.format.Sniffer;
import symbreak.format.dimacs.Numbering;
import symbreak.logic.term.Query;
import symbreak.session.Settings;
import symbreak.session.cnf.SolutionLines;
import symbreak.session.smt.Session;
import symbreak.session.weighted.WeightedSolving;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.breaking.Predicates;
import symbreak.testing.Programs;

/** Random files in every spelling, whose meaning is kept beside their text and enumerated. */
class WeightedSpellingsTest {
  private static final int VARIABLES = 4;

  @Test
  void everyAssignmentHasTheValueThatWasMeant() throws IOException {
    for (int seed = 0; seed < 1500; seed++) {
      Sample sample = new Sample(seed);
      Weighted problem = read(sample.text.toString());
      for (int bits = 0; bits < 1 << VARIABLES; bits++) {
        assertEquals(
            sample.value(bits),
            problem.cost(sample.model(bits, problem)).map(problem::value),
            sample.text.toString());
      }
    }
  }

  @Test
  void theBrokenFileHasTheSameValues() throws IOException {
    int broken = 0;
    for (int seed = 0; seed < 300; seed++) {
      Sample sample = new Sample(seed);
      Weighted problem = read(sample.text.toString());
      Query query = problem.toQuery();
      IntList predicates =
          new Analysis(query, BreakingOptions.DEFAULT)
              .best()
              .map(Predicates::formulas)
              .orElse(IntList.of());
      broken += predicates.isEmpty() ? 0 : 1;
      ByteArrayOutputStream written = new ByteArrayOutputStream();
      problem.write(written, query.terms(), predicates);
      assertEquals(sample.values(), values(read(written.toString(UTF_8))), sample.text.toString());
    }
    assertTrue(broken > 20, "only " + broken + " files had predicates");
  }

  @Test
  @Tag("solvers")
  void solvingFindsTheOptimum() throws Exception {
    Programs.require("z3");
    Settings settings = Settings.builder().backend(Backend.named("z3")).build();
    for (int seed = 0; seed < 60; seed++) {
      Sample sample = new Sample(seed);
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      Weighted problem = read(sample.text.toString());
      int exitCode =
          new WeightedSolving(problem, SolutionLines.COMPETITION, output)
              .run(
                  new Session(settings),
                  settings.backend().dialect(),
                  OutputStream.nullOutputStream());
      List<BigDecimal> values = sample.values().stream().map(BigDecimal::new).sorted().toList();
      String story = sample.text + "gave\n" + output;
      assertEquals(values.isEmpty() ? 20 : sample.optimises ? 30 : 10, exitCode, story);
      if (exitCode == 30) {
        BigDecimal best = values.get(sample.maximises ? values.size() - 1 : 0);
        assertTrue(output.toString(UTF_8).contains("o " + best + "\ns OPTIMUM"), story);
      }
    }
  }

  private static Set<String> values(Weighted problem) {
    Numbering numbering = problem.numbering();
    return IntStream.range(0, 1 << numbering.count())
        .mapToObj(bits -> numbering.original(BitSet.valueOf(new long[] {2L * bits})))
        .flatMap(model -> problem.cost(model).map(problem::value).stream())
        .collect(Collectors.toSet());
  }

  private static Weighted read(String file) throws IOException {
    BufferedInputStream input =
        new BufferedInputStream(new ByteArrayInputStream(file.getBytes(UTF_8)));
    assertTrue(Sniffer.isOtherFormat(input, "f.wcnf"), file);
    return Format.of(input, "f.wcnf").readWeighted(input, "f", Assertions::fail);
  }

  /** An assignment is a number whose bits are the variables. Values are counted in quarters. */
  private static final class Sample {
    private final Random random;
    private final StringBuilder text = new StringBuilder();
    private final List<IntPredicate> hard = new ArrayList<>();
    private final List<IntUnaryOperator> quarters = new ArrayList<>();
    private final List<String> names;
    private boolean optimises = true;
    private boolean maximises;

    Sample(int seed) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      if (seed % 3 == 0) {
        names = List.of(pick("1 2 3 4", "7 2 9 5").split(" "));
        wcnf();
      } else {
        names =
            List.of(
                pick("x1 x2 x3 x4", "x9 x2 x7 x4", "x0 x5 x_ v[1,2]", "h and abs p").split(" "));
        opb(seed % 3 == 1, pick(" ;\n", ";\r\n", "\n", " ; ", "\n;\n", " ; * note\n"));
      }
    }

    Optional<String> value(int bits) {
      int sum = quarters.stream().mapToInt(part -> part.applyAsInt(bits)).sum();
      return hard.stream().allMatch(holds -> holds.test(bits))
          ? Optional.of(BigDecimal.valueOf(25L * sum, 2).stripTrailingZeros().toPlainString())
          : Optional.empty();
    }

    Set<String> values() {
      return IntStream.range(0, 1 << VARIABLES)
          .mapToObj(this::value)
          .flatMap(Optional::stream)
          .collect(Collectors.toSet());
    }

    BitSet model(int bits, Weighted problem) {
      BitSet model = new BitSet();
      for (int i = 0; i < VARIABLES; i++) {
        String name = names.get(i);
        int variable =
            !problem.names().isEmpty()
                ? problem.names().indexOf(name) + 1
                : name.matches("x?\\d") ? Integer.parseInt(name.replace("x", "")) : 0;
        model.set(variable, (bits >> i & 1) == 1);
      }
      return model;
    }

    private void wcnf() {
      int count = random.nextInt(5);
      String top = pick("h", "7", "7.5", "none");
      if (!top.equals("h")) {
        text.append("p wcnf 9 " + count + " " + top.replace("none", "") + "\n");
      }
      for (int i = 0; i < count; i++) {
        boolean isHard = !top.equals("none") && random.nextBoolean();
        int weight = random.nextBoolean() ? 4 : random.nextInt(12);
        text.append(isHard ? top : pick("" + weight / 4.0, 25 * weight + "e-2"));
        IntPredicate clause = bits -> false;
        for (int j = random.nextInt(4); j > 0; j--) {
          text.append(pick(" ", "\t", "\n"));
          clause = clause.or(literal("-"));
        }
        text.append(pick(" 0\n", " 0\r\n", " 0\nc note\n"));
        require(clause, isHard ? -1 : weight);
      }
    }

    private void opb(boolean hasSoft, String end) {
      text.append("* #variable= 4 #constraint= 3\n");
      if (hasSoft) {
        int top = random.nextInt(8) - 2;
        text.append("soft:" + (top < 0 ? "" : " " + top) + end);
        hard.add(b -> top < 0 || quarters.stream().mapToInt(q -> q.applyAsInt(b)).sum() < 4 * top);
      } else if (random.nextInt(3) > 0) {
        maximises = random.nextBoolean();
        text.append(maximises ? "max:" : "min: ");
        IntUnaryOperator objective = sum();
        quarters.add(bits -> 4 * objective.applyAsInt(bits));
        text.append(end);
      } else {
        optimises = false;
      }
      for (int i = 1 + random.nextInt(3); i > 0; i--) {
        int weight = hasSoft && random.nextInt(3) > 0 ? random.nextInt(4) : -1;
        text.append(weight < 0 ? "" : pick("[%d] ", "[ %d ]").formatted(weight));
        require(constraint(), 4 * weight);
        text.append(end);
      }
    }

    private void require(IntPredicate condition, int weight) {
      if (weight < 0) {
        hard.add(condition);
      } else {
        quarters.add(bits -> condition.test(bits) ? 0 : weight);
      }
    }

    private IntPredicate constraint() {
      IntUnaryOperator sum = sum();
      String relation = pick(">=", "<=", "=", ">", "<", "!=");
      int bound = random.nextInt(4) - 1;
      text.append(relation + pick("", " ") + (bound < 0 ? "" : pick("", "+")) + bound);
      return bits -> {
        int difference = sum.applyAsInt(bits) - bound;
        return relation.equals("!=")
            ? difference != 0
            : relation.contains(difference < 0 ? "<" : difference > 0 ? ">" : "=");
      };
    }

    private IntUnaryOperator sum() {
      IntUnaryOperator sum = bits -> 0;
      for (int i = 1 + random.nextInt(3); i > 0; i--) {
        int factor = random.nextBoolean() ? 1 : random.nextInt(6) - 2;
        boolean bare = Math.abs(factor) == 1 && random.nextInt(4) == 0;
        text.append(factor < 0 ? pick("-", "- ", "+ -") : pick("+", "+ ", bare ? "+" : ""));
        text.append(bare ? "" : Math.abs(factor) + pick(" ", "*", " * ", "\t"));
        IntPredicate product = literal("~");
        if (random.nextInt(5) == 0) {
          text.append(bare ? "*" : pick(" ", "*"));
          product = product.and(literal("~"));
        }
        text.append(' ');
        IntPredicate term = product;
        IntUnaryOperator before = sum;
        sum = bits -> before.applyAsInt(bits) + (term.test(bits) ? factor : 0);
      }
      return sum;
    }

    private IntPredicate literal(String negation) {
      int variable = random.nextInt(VARIABLES);
      boolean negated = random.nextInt(3) == 0;
      text.append(negated ? negation : "").append(names.get(variable));
      return bits -> ((bits >> variable & 1) == 1) != negated;
    }

    private String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }
  }
}
