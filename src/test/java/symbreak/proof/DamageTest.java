package symbreak.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.engine.process.Backend;
import symbreak.format.smtlib.reading.Limits;
import symbreak.proof.check.Checking;
import symbreak.proof.check.Ruling;
import symbreak.session.cnf.CnfRuns;
import symbreak.testing.Pigeons;

/** A certificate that holds, and each way in which it must then stop holding. */
class DamageTest {
  /** Three different numbers from 0 to 1, which are interchangeable. */
  private static final String QUERY =
      """
      (declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const w Int)
      (assert (and (<= 0 x 1) (<= 0 y 1) (<= 0 z 1) (distinct x y z) (> w 5)))""";

  private static final String CERTIFICATE =
      """
      (certificate 1)
      (key x y z)
      (generator g (x y) (y x))
      (generator h (x y) (y z) (z x))
      (values v (0 1) (1 0))
      (generator flip (x x v) (y y v) (z z v))
      (product k h g h h)
      (derive (< x y) (lex g 1))
      (derive (< y z) (lex k 2))
      (derive (= x 0) (lex flip 1))
      (define h!1 (* x y))
      (lemma ((>= x 0) (>= y 0)) ((- 1) (< h!1 0)))
      (refute linear)
      """;

  private static final String CNF = "p cnf 3 3\n1 2 3 0\n-1 -2 0\n-1 -2 -3 0\n";

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "z3", "cvc4", "cvc5", "smtinterpol"})
  void undamagedItHoldsWithAnySolver(String backend) throws Exception {
    assertEquals(
        new Ruling(Ruling.Kind.VERIFIED, "unsat"),
        Certificates.verify(backend, QUERY, CERTIFICATE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      (certificate 1)  # (certificate 2)          # line 1: this is no certificate
      g (x y) (y x)    # g (x w) (w x)            # line 3 (generator): it does not keep the formula
      g (x y) (y x)    # g (x y -) (y x -)        # line 3 (generator): it does not keep the formula
      g (x y) (y x)    # g (x y)                  # line 3 (generator): it is no bijection
      g (x y) (y x)    # g (x y) (y y)            # line 3 (generator): it is no bijection
      g (x y) (y x)    # g (w (+ w 1))            # line 3 (generator): expected symbols that may move
      g (x y) (y x)    # g (0 1) (1 0)            # line 3 (generator): only a permutation of values
      (0 1) (1 0)      # (0 1) (1 2)              # line 5 (values): it is no bijection
      (0 1) (1 0)      # (0 2) (2 0)              # line 6 (generator): it does not keep the formula
      (0 1) (1 0)      # (x y) (y x)              # line 5 (values): expected a new literal
      (product k       # (key z y x)(product k    # line 7 (key): this step comes too late, or a second time
      (define          # (generator e)(define     # line 11 (generator): this step comes too late
      (define          # (anchor w)(define        # line 11 (anchor): this step comes too late
      (key x y z)      # ''                       # line 3 (generator): there is no key
      k h g h h        # g h g h h                # line 7 (product): the name is taken
      k h g h h        # k h e                    # line 7 (product): no generator or product is called e
      (lex g 1)        # (lex g 4)                # line 8 (derive): the key is shorter than 4
      (lex g 1)        # (given (< x y))          # line 8 (derive): this is not among the assertions
      (< x y) (lex     # (< x (twice x))  (lex    # line 8 (derive): an unknown name, or arguments of the wrong sort
      (>= y 0)         # (>= y 1)                 # line 12 (lemma): the sum does not multiply out to a number
      (< h!1 0)        # (<= h!1 0)               # line 12 (lemma): the signs do not contradict the sum
      (>= y 0)         # y                        # line 12 (lemma): the signs do not contradict the sum
      h!1 (* x y)      # h!1 (* x z)              # line 12 (lemma): the sum does not multiply out
      h!1 (* x y)      # x (* z y)                # is already declared
      (refute linear)  # ''                       # line 12 (lemma): the certificate ends here
      (refute linear)  # (refute linear           # line 13 (refute): the certificate ends inside
      (refute linear)  # (refute (exit))          # line 13 (refute): it takes only
      (refute linear)  # (assert false)(refute)   # line 13 (assert): there is no such rule
      (key x y z)      # (substitute (w 6))(key)  # line 2 (substitute): an equality does not follow
      (key x y z)      # (anchor x y z)(key)      # line 2 (anchor): the shift does not keep the formula
      (key x y z)      # (optimum true 3)(key)    # line 2 (optimum): it needs one value for each objective
      """)
  void damageIsNamed(String part, String replacement, String message) throws Exception {
    assertTrue(CERTIFICATE.contains(part));
    // Anything follows from a query without models, so these need one that has some.
    String query =
        message.contains("not follow") || message.contains("not keep")
            ? QUERY.replace("(distinct x y z)", "")
            : QUERY;
    assertFails(message, Certificates.verify("z3", query, CERTIFICATE.replace(part, replacement)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      (<= 0 z 1)        # (<= 0 z 2)                        # line 4 (generator)
      1)                # 2)                                # line 13 (refute): what is left has a model
      (distinct x y z)  # (distinct x y) (distinct y z)     # line 3 (generator)
      (distinct x y z)  # true                              # line 8 (derive): the formula does not follow
      """)
  void aSatisfiableNeighbourFails(String part, String replacement, String message)
      throws Exception {
    assertFails(message, Certificates.verify("z3", QUERY.replace(part, replacement), CERTIFICATE));
  }

  /**
   * Each of these queries has a model, which the steps would lose if a condition were not checked.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      (declare-const x Int)(declare-const y Int)(define-fun-rec f ((n Int)) Int x)(assert (and (= (f 0) 1) (= (+ x y) 1))) # (key x)(generator g (x y) (y x))(derive (<= x y) (lex g 1)) # expected symbols that may move
      (declare-const s String)(assert (or (= s "a") (= s "bb")))(assert (= (str.len s) 2)) # (key (= s "bb"))(generator g ("a" "bb") ("bb" "a"))(derive (= s "a") (lex g 1)) # literals cannot move
      (declare-fun f (Int) Int)(declare-const i Int)(assert (= i 1))(assert (> (f i) (f 2))) # (key (f 1))(generator g ((f 1) (f 2)) ((f 2) (f 1))) # expected symbols that may move
      (declare-const x Int)(declare-const r Real)(assert (= (+ x r) 0.5)) # (key x)(generator g (x r) (r x)) # the sorts differ
      (declare-sort U 0)(declare-const a U) # (key a) # a sort without an order
      (declare-const x Int)(assert (forall ((i Int)) (>= (* i i) x))) # (refute linear) # takes no quantifier
      (declare-const x Int)(assert (<= 0 x 9))(minimize x) # (optimum (= x 1) 1) # what is left has a model
      (set-option :opt.priority box)(declare-const x Int)(assert (<= 1 x 9))(minimize x)(maximize x) # (optimum true 1 1) # only lexicographic priority
      (assert (= (* 2 2) 4)) # (unknowns 2)(key 2)(generator g (2 2 -))(derive (< 2 0) (lex g 1))(derive (>= (abs (^ 3 2)) 1)) # that is no number
      (declare-const r Real)(assert (= r 2.0)) # (substitute (2.0 r))(key r)(values v (0.0 0.5) (0.5 0.0))(derive (= (to_real 2.0) r)) # that is no number
      (declare-datatypes ((P 1)) ((par (T) ((box (content T)))))) # (derive (>= (abs (content ((as box (P Int)) 0.5))) 1)) # 'box' cannot be applied to (Real)
      (push 1)(declare-fun h (Int) Int)(pop 1)(declare-fun f (Int) Int)(define-fun-rec h ((n Int)) Int 1)(assert (= (f 0) (h 0))) # (key)(generator g (f h) (h f)) # 'h' cannot be applied
      (declare-const x Int)(assert (<= 0 x 9))(minimize x) # (optimum true (- 1)) # does not have these values
      """)
  void sideConditionsAreChecked(String query, String steps, String message) throws Exception {
    assertFails(
        message,
        Certificates.verify(
            "z3", query, Steps.HEADER + steps + (steps.contains("refute") ? "" : "(refute)")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      -1 0                                                # line 2 (clause): the clause is not redundant
      1 1 1 3 -3 0/3 0                                    # line 2 (clause)
      (key 1 2)/(generator g (1 3) (3 1))                 # line 3 (generator): it does not keep the clauses
      (key 1 2)/(generator g (1 2))                       # line 3 (generator): it is no bijection
      (key 1 2)/(generator g (1 2) (2 1))/(lex g)/(key 2 1) # line 5 (key): this step comes a second time
      (key 1 2)/(generator g (1 2) (2 1))/(lex g 3)       # line 4 (lex): the helper is no new variable
      (key 1)/(generator g (1 2) (2 1))/(lex g)/(generator h) # line 5 (generator): generators must follow
      (key 1)/(generator g (1 2) (2 1))/1 2 3 0/(lex g)      # line 5 (lex): chains must follow
      (key 1 2)/(generator g (1 2) (2 1))/(lex g)         # line 5 (refute): the empty clause has not been derived
      1 2                                                 # line 2 (clause): a line must end with its only 0
      99999999999 0                                       # line 2 (clause): expected a number
      """)
  void damageToTheCertificateOfACnfIsNamed(String lines, String message) throws Exception {
    assertFails(
        message,
        Certificates.verify(
            CnfRuns.parse(CNF), Steps.HEADER + lines.replace('/', '\n') + "\n(refute)"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e5", "(+ 1 (- x x))", "(let ((|7| 1)) |7|)"})
  void anOptimumIsShownAsTheNumberThatWasChecked(String value) throws Exception {
    assertEquals(
        new Ruling(Ruling.Kind.VERIFIED, "optimum 1"),
        Certificates.verify(
            "z3",
            "(declare-const x Int)(assert (<= 1 x 9))(minimize x)",
            Steps.HEADER + "(optimum true " + value + ")(refute)"));
  }

  @Test
  void aSortThatIsDeclaredAgainIsSentOnce() throws Exception {
    String sort = "(declare-sort U 0)";
    assertEquals(
        new Ruling(Ruling.Kind.VERIFIED, "unsat"),
        Certificates.verify(
            "z3",
            sort + "(reset-assertions)" + sort + "(declare-const a U)(assert (distinct a a))",
            Steps.HEADER + "(refute)"));
  }

  @Test
  void stepsOnOneLineAreAllExported(@TempDir Path folder) throws Exception {
    new Checking(Backend.EMBEDDED, 0, folder)
        .ofScript(
            Certificates.stream("(declare-const w Int)(assert (< 5 w 6))"),
            "script",
            0,
            Certificates.stream(Steps.HEADER + "(derive (> w 1))(refute)"));
    assertTrue(Files.readString(folder.resolve("line-000002.unsat.smt2")).contains("(not"));
    assertTrue(Files.readString(folder.resolve("line-000002-2.unsat.smt2")).contains("(< 5 w 6)"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(product p0 h)", "(product p0)"})
  void aProductThatWouldTakeForEverIsRefused(String first) throws Exception {
    String doublings =
        IntStream.range(0, 60)
            .mapToObj(i -> "(product p%d p%d p%2$d)".formatted(i + 1, i))
            .collect(Collectors.joining());
    assertFails(
        "more than 100000 factors",
        Certificates.verify(
            "z3", QUERY, CERTIFICATE.replace("(product k", first + doublings + "(product k")));
  }

  @Test
  void aNumberThatWouldFillTheMemoryIsRefused() throws Exception {
    String squares =
        IntStream.range(0, 60)
            .mapToObj(i -> "(define n%d (* n%d n%2$d))".formatted(i + 1, i))
            .collect(Collectors.joining());
    assertFails(
        "too large",
        Certificates.verify(
            "z3", QUERY, Steps.HEADER + "(define n0 3)" + squares + "(lemma (n60))(refute)"));
  }

  @Test
  void aTermThatIsTooDeepIsRefused() throws Exception {
    String term = "(not ".repeat(Limits.NESTING + 1) + "true" + ")".repeat(Limits.NESTING + 1);
    assertFails(
        "nesting limit",
        Certificates.verify("z3", QUERY, Steps.HEADER + "(derive " + term + ")(refute)"));
  }

  @Test
  void anEndlessStepIsRefused() throws Exception {
    InputStream brackets =
        new InputStream() {
          @Override
          public int read() {
            return '(';
          }

          @Override
          public int read(byte[] bytes, int from, int length) {
            Arrays.fill(bytes, from, from + length, (byte) read());
            return length;
          }
        };
    InputStream endless = new SequenceInputStream(Certificates.stream(Steps.HEADER), brackets);
    assertFails(
        "longer than",
        new Checking(Backend.EMBEDDED, 0, null)
            .ofScript(Certificates.stream(QUERY), "script", 0, endless));
  }

  @Test
  void aNameInACertificateNeverReachesTheSolver(@TempDir Path folder) throws Exception {
    String name = "|h) (assert false) (echo \"h|";
    String certificate = Steps.HEADER + "(define %s (> w 0))(derive %1$s)(refute)".formatted(name);
    Ruling ruling =
        new Checking(Backend.EMBEDDED, 0, folder)
            .ofScript(
                Certificates.stream("(declare-const w Int)(assert (> w 5))"),
                "script",
                0,
                Certificates.stream(certificate));
    assertFails("what is left has a model", ruling);
    for (String file : List.of("line-000002.unsat.smt2", "line-000002-2.unsat.smt2")) {
      assertFalse(Files.readString(folder.resolve(file)).contains("echo"));
    }
  }

  @Test
  void whatTheSolverDoesNotDecideIsUnknown(@TempDir Path folder) throws Exception {
    String script = Pigeons.script();
    Ruling late =
        new Checking(Backend.EMBEDDED, 700, folder)
            .ofScript(
                Certificates.stream(script),
                "script",
                0,
                Certificates.stream(Steps.HEADER + "(refute)"));
    assertEquals(new Ruling(Ruling.Kind.UNKNOWN, "line 2 (refute): the time is up"), late);
    assertTrue(Files.exists(folder.resolve("line-000002.unsat.smt2")));

    Ruling refused =
        Certificates.verify(
            "cvc5",
            "(declare-const p Bool)(assert (and p ((_ at-most 0) p p)))",
            Steps.HEADER + "(refute)");
    assertEquals(Ruling.Kind.UNKNOWN, refused.kind(), refused.message());
  }

  private static void assertFails(String message, Ruling ruling) {
    assertEquals(Ruling.Kind.FAILED, ruling.kind(), ruling.message());
    assertTrue(ruling.message().contains(message), ruling.message());
  }
}
