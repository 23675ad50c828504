package symbreak.session.weighted;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.format.Format;
import symbreak.format.weighted.Weighted;
import symbreak.session.Sessions;
import symbreak.session.Settings;
import symbreak.session.cnf.SolutionLines;
import symbreak.session.smt.Session;

@Tag("solvers")
class WeightedSolvingTest {
  /** A slash stands for a line feed. */
  @ParameterizedTest
  @CsvSource({
    "z3, 1 1 0/2 -1 0/4 -2 0, o 1/s OPTIMUM FOUND/v 00/",
    "z3, h 1 2 0/h -1 -2 0/3 1 0/5 2 0, o 3/s OPTIMUM FOUND/v 01/",
    "cvc5, p wcnf 2 4 9/9 1 2 0/9 -1 -2 0/3 1 0/5 2 0, o 3/s OPTIMUM FOUND/v 01/",
    "z3, h 1 0/h -1 0/3 1 0, s UNSATISFIABLE/",
    "z3, h 1 0, o 0/s OPTIMUM FOUND/v 1/",
    "embedded, h -1 0/9223372036854775807 1 0/2 0, o 9223372036854775809/s OPTIMUM FOUND/v 0/",
    "z3, min: +1 x1 +2 x2 ;/+1 x1 +1 x2 >= 1 ;, o 1/s OPTIMUM FOUND/v x1 -x2/",
    "z3, min: -3 x1 x2 +1 x1 ;/+2 ~x1 -1 x2 <= 1 ;, o -2/s OPTIMUM FOUND/v x1 x2/",
    "cvc5, min: -3 x1 x2 +1 x1 ;/+2 ~x1 -1 x2 <= 1 ;, o -2/s OPTIMUM FOUND/v x1 x2/",
    "z3, c only a comment, o 0/s OPTIMUM FOUND/v /",
    "z3, p wcnf 2 4/9 1 0/6 -2 0/0.5 -1 2 0/2.25 1 2 0, o 0.5/s OPTIMUM FOUND/v 10/",
    "z3, min: +3*a +2*b +4*c ;/+1*a +1*b +1*c >= +1;/-1*a -1*b >= -1;, o 2/s OPTIMUM FOUND/v -a b -c/",
    "z3, max: +1 x1 -1 x2 ;/+1 x1 +1 x2 >= 1 ;, o 1/s OPTIMUM FOUND/v x1 -x2/",
    "z3, +1 x1 +1 x2 > 1 ;, s SATISFIABLE/v x1 x2/",
    "cvc5, +1 x1 +1 x2 != 1/1 x1 < 1, s SATISFIABLE/v -x1 -x2/",
    "z3, soft: 3 ;/[2] +1 x1 >= 1 ;, o 0/s OPTIMUM FOUND/v x1/",
    "cvc5, soft: 3 ;/[2] +1 x1 >= 1 ;/[4] +1 x1 = 0 ;, o 2/s OPTIMUM FOUND/v -x1/",
    "z3, soft: 2 ;/[2] +1 x1 >= 1 ;/[4] +1 x1 = 0 ;, s UNSATISFIABLE/",
    "z3, +5000000000 x1 +1 x2 = 1;, s SATISFIABLE/v -x1 x2/"
  })
  void printsTheLinesOfTheCompetitions(String backend, String file, String ending)
      throws Exception {
    BufferedInputStream input =
        new BufferedInputStream(new ByteArrayInputStream(file.replace('/', '\n').getBytes(UTF_8)));
    Weighted problem = Format.of(input, "f.wcnf").readWeighted(input, "f", warning -> {});
    Settings settings = Sessions.on(backend).build();
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    WeightedSolving solving = new WeightedSolving(problem, SolutionLines.Z3, output);
    assertEquals(
        0,
        solving.run(
            new Session(settings), settings.backend().dialect(), OutputStream.nullOutputStream()));
    String printed = output.toString(UTF_8).replace('\n', '/');
    assertTrue(printed.matches("(o -?\\d+/)*" + ending), printed);
  }
}
