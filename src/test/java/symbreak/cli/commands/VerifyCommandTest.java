package symbreak.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import symbreak.Answer;
import symbreak.Symbreak;
import symbreak.SymbreakException;
import symbreak.Verification;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;

/** {@code --certificate} and {@code verify}, through the launcher and through the library. */
class VerifyCommandTest {
  private static final String TWO_CHECKS =
      """
      (declare-const x Int)(assert (> x 0))(check-sat)(get-model)
      (push 1)(assert (< x 0))(check-sat)(echo "after")(pop 1)(check-sat)
      """;

  @TempDir Path folder;

  @Test
  void aHardQueryIsCertifiedAndItsObligationsArePlainFiles() throws IOException {
    String file = write("pigeons.smt2", Pigeons.script());
    assertEquals(new Programs.Outcome(0, "unsat\n", ""), run("--certificate", out(), file));
    Path exported = folder.resolve("obligations");
    assertEquals(
        new Programs.Outcome(0, "unsat\nverified\n", ""),
        run("verify", "--export", exported.toString(), file, out()));
    List<String> scripts = new ArrayList<>();
    try (Stream<Path> files = Files.list(exported)) {
      for (Path obligation : files.toList()) {
        assertTrue(obligation.toString().endsWith(".unsat.smt2"));
        scripts.add(Files.readString(obligation));
      }
    }
    assertTrue(scripts.size() > 1);
    assertEquals(
        "unsat\n".repeat(scripts.size()),
        Programs.run(String.join("(reset)", scripts), Programs.require("z3"), "-in").stdout());
    assertTrue(
        run("verify", "--export", exported.toString(), file, out()).stderr().contains("not empty"));

    Programs.Outcome other =
        run("verify", write("other.smt2", Pigeons.declarations(Pigeons.HARD)), out());
    assertEquals(3, other.exitCode());
    assertTrue(other.stdout().matches("line \\d+ \\(\\w+\\): .*\nfailed\n"), other.stdout());
    Programs.Outcome late =
        run("verify", "--timeout", "0.5", file, write("bare", "(certificate 1)(refute)"));
    assertEquals(4, late.exitCode());
    assertTrue(late.stdout().endsWith("the time is up\nunknown\n"), late.stdout());
  }

  @Test
  void oneOfSeveralChecksMustBeChosen() throws IOException {
    String file = write("several.smt2", TWO_CHECKS);
    Programs.Outcome unchosen = run("--certificate", out(), file);
    assertEquals(1, unchosen.exitCode());
    assertTrue(unchosen.stderr().contains("3 checks; choose one with --query"), unchosen.stderr());
    assertEquals("unsat\nafter\n", run("--certificate", out(), "--query", "2", file).stdout());
    assertEquals(0, run("verify", "--query", "2", file, out()).exitCode());
    assertEquals(3, run("verify", "--query", "3", file, out()).exitCode());
    assertEquals("sat\n", run("--certificate", out(), "--query", "3", file).stdout());
    assertFalse(Files.exists(Path.of(out())), "the earlier certificate is not this run's");
  }

  @Test
  void noScriptIsWrittenOverAndNoOtherMeaningIsCertified() throws IOException {
    String file = write("script.smt2", TWO_CHECKS);
    String option =
        write(
            "option.smt2",
            "(set-option :rewriter.hi_div0 false)(assert (= #b1 (bvudiv #b1 #b0)))(check-sat)");
    assertTrue(run("--certificate", file, option).stderr().contains("holds a CNF or a script"));
    assertEquals(TWO_CHECKS, Files.readString(Path.of(file)));
    assertTrue(run("--certificate", out(), option).stderr().contains("under the option hi-div0"));
  }

  @Test
  @Tag("solvers")
  void aCnfIsCertifiedWithLexLeaderClausesAndDrat() throws IOException {
    // Variables that only the header has make the lanes number the others anew.
    String ramsey = GenerateCommandTest.generate("ramsey 3 5 14 --cnf --shuffle 1");
    String file =
        write(
            "ramsey.cnf",
            ramsey.replaceFirst("p cnf 91", "p cnf 900000").replaceAll("(?<![0-9])7 ", "5000 "));
    assertEquals(
        "s UNSATISFIABLE\n",
        run(
                "--backend",
                Programs.require("cadical"),
                "--schedule",
                "broken",
                "--certificate",
                out(),
                file)
            .stdout());
    assertTrue(Files.readString(Path.of(out())).contains("\n(lex g"));
    Path exported = folder.resolve("obligations");
    assertEquals(
        new Programs.Outcome(0, "unsat\nverified\n", ""),
        run("verify", "--export", exported.toString(), file, out()));
    try (Stream<Path> files = Files.list(exported)) {
      assertEquals(
          20,
          Programs.run("", Programs.require("cadical"), files.findAny().orElseThrow().toString())
              .exitCode());
    }
  }

  @Test
  void anOptimumIsShownInTheFilesOwnNumbers() throws IOException {
    String file = write("costs.opb", "min: -2 x1 -3 x2 +1 x3 ;\n-1 x1 -1 x2 >= -1 ;\n");
    assertTrue(run("--certificate", out(), file).stdout().contains("o -3\ns OPTIMUM FOUND"));
    assertEquals(
        new Programs.Outcome(0, "optimum -3\nverified\n", ""),
        run("verify", "--backend", Programs.require("cvc5"), file, out()));
    assertEquals(
        "optimum 2\nverified\n",
        run(
                "verify",
                write("gains.opb", "max: +2 x1 +1 x2 ;\n-1 x1 -1 x2 >= -1 ;\n"),
                write("gains", "(certificate 1)(optimum true (- 2))(refute)"))
            .stdout());
  }

  @Test
  void theLibraryDoesTheSame() throws InterruptedException {
    Symbreak symbreak = Symbreak.create().withTimeout(Duration.ofMinutes(1));
    Path certificate = Path.of(out());
    assertEquals(Answer.UNSAT, symbreak.solve(Pigeons.script(), certificate).answer());
    assertEquals(
        new Verification(Verification.Status.VERIFIED, "unsat"),
        symbreak.verify(Pigeons.script(), certificate));
    assertEquals(
        Verification.Status.FAILED,
        symbreak.verify("(declare-const p Bool)", certificate).status());
    assertEquals(Answer.SAT, symbreak.solve("(declare-const p Bool)", certificate).answer());
    assertThrows(SymbreakException.class, () -> symbreak.verify("", certificate));
  }

  private String out() {
    return folder.resolve("certificate").toString();
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static Programs.Outcome run(String... arguments) {
    return Programs.run(
        "",
        Stream.concat(Stream.of(Programs.LAUNCHER), Stream.of(arguments)).toArray(String[]::new));
  }
}
