package symbreak.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static symbreak.cli.commands.GenerateCommandTest.generate;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.Symbreak;
import symbreak.batch.generate.Spelling;
import symbreak.proof.Certificates;
import symbreak.testing.Programs;

/** Each family, in each spelling that suits it and in mixtures of them, is the same problem. */
class SpellingsTest {
  private static final List<String> MIXTURES =
      List.of(
          "enumeration,function,forall",
          "strings,array,pseudo-boolean",
          "closed-sort,array,boolean-sums",
          "numerals,array,less-or-greater,forall",
          "booleans,function,pseudo-boolean,forall",
          "zero-or-one,array,real-sums,running-totals",
          "zero-to-one,function,forall",
          "booleans,ite-sums,running-totals");

  /** The satisfiable ones are full, so they have few models beyond one orbit. */
  private static final List<String> FULL =
      List.of(
          "pigeonhole 4 4",
          "pigeonhole 6 3 --per-hole 2",
          "pigeonhole 3 3 --encoding bv",
          "colouring 6 3 3 --density 1",
          "bin-packing 6 3 --smallest 30 --largest 60 --capacity 95",
          "scheduling 4 2 10 20",
          "ramsey 3 3 5",
          "parity 6 --xor --odd 2",
          "spacing 4 3",
          "squares 3 5");

  @Test
  void z3GivesTheSameAnswerInEach() {
    assertAnswers("sat", spelled(FULL));
    assertAnswers(
        "unsat",
        spelled(
            List.of(
                "pigeonhole 4 3",
                "pigeonhole 5 2 --per-hole 2",
                "pigeonhole 4 3 --encoding uf",
                "colouring 6 4 3",
                "bin-packing 5 2",
                "scheduling 3 2 10 19",
                "ramsey 3 3 6",
                "parity 5",
                "spacing 4 2",
                "squares 3 4")));
  }

  @Test
  void predicatesKeepAModelInEach() {
    Map<String, String> scripts = spelled(FULL);
    scripts.replaceAll((arguments, script) -> Symbreak.create().breakSymmetries(script));
    assertAnswers("sat", scripts);
  }

  /** A third of them, as each starts five solvers. */
  @Test
  void aRefutationHasACertificateInEach() throws Exception {
    int index = 0;
    for (Map.Entry<String, String> entry :
        spelled(
                List.of(
                    "pigeonhole 6 5",
                    "pigeonhole 4 3 --encoding uf",
                    "pigeonhole 6 5 --encoding bv",
                    "colouring 7 4 3",
                    "bin-packing 5 2",
                    "scheduling 3 2 10 19",
                    "ramsey 3 3 6",
                    "parity 5",
                    "spacing 4 2",
                    "squares 3 4"))
            .entrySet()) {
      if (index++ % 3 == 0) {
        String backend = entry.getKey().contains("boolean-sums") ? "embedded" : "z3";
        Certificates.Solved solved = Certificates.solveBy("theory", backend, entry.getValue());
        assertEquals(
            List.of("unsat"),
            solved.result().answers(),
            () -> entry.getKey() + " " + solved.result());
        assertTrue(solved.certificate().contains("(generator "), entry.getKey());
        Certificates.assertCertified(solved, backend, entry.getValue());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "pigeonhole 5 4, 23",
    "pigeonhole 7 3 --per-hole 2, 22",
    "pigeonhole 5 4 --encoding uf, 3",
    "pigeonhole 5 4 --encoding bv, 3",
    "colouring 9 4 3, 17",
    "bin-packing 7 3 --largest 48, 22",
    "scheduling 5 3 10 29, 17",
    "ramsey 3 4 6, 12",
    "parity 6, 5",
    "spacing 4 2, 3",
    "squares 3 4, 5"
  })
  void theGroupHasTheSameOrderInEach(String family, int spellings) {
    Symbreak symbreak = Symbreak.create();
    BigInteger order = symbreak.detect(generate(family)).order();
    assertNotEquals(BigInteger.ONE, order);
    Map<String, BigInteger> others = new LinkedHashMap<>();
    spelled(List.of(family))
        .forEach((arguments, script) -> others.put(arguments, symbreak.detect(script).order()));
    assertEquals(spellings, others.size());

    others.values().removeIf(order::equals);
    assertEquals(Map.of(), others, "the usual spelling has " + order);
  }

  /** By the embedded Z3, since older ones do not add Booleans. */
  private static void assertAnswers(String answer, Map<String, String> scripts) {
    String all = String.join("(reset)", scripts.values());
    List<String> replies =
        Programs.run(all, Programs.LAUNCHER, "--schedule", "plain").stdout().lines().toList();
    Iterator<String> reply = replies.iterator();
    scripts.keySet().forEach(arguments -> assertEquals(answer, reply.next(), arguments));
  }

  /** The scripts, by the arguments that generate them. */
  private static Map<String, String> spelled(List<String> families) {
    Map<String, String> scripts = new LinkedHashMap<>();
    for (String family : families) {
      Stream.concat(Stream.of(Spelling.values()).map(Spelling::toString), MIXTURES.stream())
          .map(spelling -> family + " --shuffle 3 --spelling " + spelling)
          .forEach(arguments -> scripts.put(arguments, generate(arguments)));
    }
    scripts.values().removeIf(script -> script.contains("has nothing to write"));
    return scripts;
  }
}
