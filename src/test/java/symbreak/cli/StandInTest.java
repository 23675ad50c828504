package symbreak.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;
import symbreak.testing.Programs.Outcome;

/** Each stand-in against its real solver. */
@Tag("solvers")
class StandInTest {
  private static final String SMALL =
      "(set-logic QF_LIA)\n(declare-fun x () Int)\n(assert (= x 1))\n(check-sat)\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"z3, -smt2, -in", "cvc4, -i --lang smt2, -", "cvc5, --incremental -L smt2, -"})
  void randomScriptsGiveTheSameBytes(String solver, String flags, String stdin) throws IOException {
    for (int seed = 1; seed <= Integer.getInteger("symbreak.scripts", 4); seed++) {
      String script = RandomScripts.script(seed, solver.equals("z3"));
      String input = seed % 2 == 0 ? stdin : file("script.smt2", script);
      for (String options : List.of("", "--schedule broken")) {
        assertSame(solver, options, flags + " " + input, script);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "z3, -version",
    "z3, -simplifiers FILE",
    "z3, -nonsense FILE",
    "z3, nonsense=1 FILE",
    "z3, missing.smt2",
    "z3, -model -T:20 -t:20000 smt.random_seed=42 -- FILE",
    "cvc4, --version",
    "cvc4, --nonsense FILE",
    "cvc4, --tlimit 20000 --seed 3 --dump-models -m FILE",
    "cvc4, -iqLsmt2 FILE",
    "cvc4, --input-language=smt2 FILE",
    "cvc4, --lang auto -s 3 -- FILE",
    "cvc4, --outp tptp FILE",
    "cvc5, -oraw-benchmark FILE",
    "cvc5, -io raw-benchmark FILE",
    "cvc5, --tl=5 FILE",
    "cvc5, FILE --inst-max-level",
    "cvc5, --version",
    "cvc5, --lang smt2 missing.smt2",
    "cvc5, --rlimit-per 100000 --print-success FILE"
  })
  void commandLinesMeanTheSame(String solver, String arguments) throws IOException {
    assertSame(solver, "", arguments.replace("FILE", file("small.smt2", SMALL)), "");
  }

  @ParameterizedTest
  @CsvSource({"z3, -smt2", "cvc4, -m", "cvc5, -m"})
  void tokensMaySpanLines(String solver, String flag) throws IOException {
    String script =
        """
        (set-info :source |
        Written \u201cby\u201d "us"; on
        %s
        lines|)
        (set-logic QF_SLIA) ; a | in a comment
        (echo "two ""quoted""
        lines")
        (declare-const |a
        b| Int) (declare-const |a b| Int)
        (assert (and (<= 1 |a
        b| 2) (<= 1 |a b| 2) (= 4 (+ |a b| |a
        b|))))
        (check-sat)
        (get-value (|a
        b|))
        """
            .formatted("a good many\n".repeat(40));
    for (String options : List.of("", "--schedule broken")) {
      assertSame(solver, options, flag + " " + file("lines.smt2", script), "");
    }
    String inTerm = "(set-logic QF_SLIA)\n(assert (= 3 (str.len \"a\nb\")))\n(check-sat)\n";
    assertSame(solver, "", flag + " " + file("term.smt2", inTerm), "");
  }

  /** z3 5 proves it, and older versions take it for bad SMT-LIB. */
  @ParameterizedTest
  @ValueSource(strings = {"fof", "tff", "thf", "p", "tptp"})
  void tptpIsLeftToZ3(String extension) throws IOException {
    assertSame("z3", "", file("theorem." + extension, "fof(goal, conjecture, p | ~p).\n"), "");
  }

  @Test
  void anAttributeMaySpanLines() throws IOException {
    Programs.require("cvc4");
    String script = "(set-logic QF_UF)(assert (! true :note \"a\nb\"))(check-sat)\n";
    assertEquals(
        "sat\n", Programs.run("", Live.standIn("cvc4"), file("note.smt2", script)).stdout());
  }

  @ParameterizedTest
  @ValueSource(strings = {"z3", "cvc4", "cvc5"})
  void aCommentEndsWhereTheSolverEndsIt(String solver) throws IOException {
    String script =
        "(set-logic QF_LIA)(declare-const x Int)(declare-const y Int)(assert (distinct x y))\n"
            + "; note\r(assert false)\n(echo \"next\")\n(check-sat)\n";
    assertSame(solver, "--schedule broken", file("return.smt2", script), "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cvc4", "cvc5"})
  void cvcIncludesFromTheFolderOfTheScript(String solver) throws IOException {
    file("part.smt2", "(assert false)\n");
    String script = "(set-logic QF_UF)\n(include \"part.smt2\")\n(check-sat)\n";
    assertSame(solver, "", file("whole.smt2", script), "");
  }

  @Test
  void z3EscapesABarWithABackslash() throws Exception {
    Programs.require("z3");
    try (Live live = new Live(Live.withStandIns(""), Live.standIn("z3"), "-in")) {
      live.expect("(declare-const |a\\|b| Bool)\n(check-sat)\n", "sat");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"z3", "cvc4", "cvc5"})
  void badInputGetsTheSolversOwnWords(String solver) throws IOException {
    List<String> scripts =
        List.of(
            SMALL + "(check-sat) (frobnicate)",
            SMALL.replace("\n", " ") + "(assert y) ) (check-sat)",
            "\uFEFF" + SMALL,
            "\n(declare-fun x () Int)\n(check-sat)\n(assert (= x");
    for (String script : scripts) {
      assertSame(solver, "", file("bad.smt2", script), "");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "z3, -T:1",
    "z3, -t:500",
    "z3, TIMEOUT=500",
    "cvc4, --tlimit=500",
    "cvc5, --tlimit=800",
    "cvc5, --tlimit-p 500"
  })
  void timeLimitsLookTheSame(String solver, String limit) throws IOException {
    // cvc4 looks at its clock only when there is a theory.
    StringBuilder script = new StringBuilder("(set-logic QF_LIA)");
    StringBuilder distinct = new StringBuilder("(assert (distinct");
    for (int i = 0; i < 16; i++) {
      script.append("(declare-fun x%1$d () Int)(assert (< 0 x%1$d 16))".formatted(i));
      distinct.append(" x").append(i);
    }
    String arguments =
        limit + " " + file("hard.smt2", script + distinct.toString() + "))(check-sat)\n");
    assertSame(solver, "--strategies reseed", arguments, "");
  }

  @ParameterizedTest
  @CsvSource({"z3, -in", "cvc4, -i --lang=smt2", "cvc5, -i --lang=smt2"})
  void dialogueGetsEachReplyWhenItIsDue(String solver, String flags) throws Exception {
    Programs.require(solver);
    String[] command = (Live.standIn(solver) + "\n" + flags.replace(' ', '\n')).split("\n");
    try (Live live = new Live(Live.withStandIns(""), command)) {
      live.expect(
          "(set-option :produce-models true)(set-logic QF_UF)"
              + Pigeons.declarations(Pigeons.HARD));
      live.expect("(set-option :print-success true)", "success");
      live.expect("(push 1)\n", "success");
      live.expect("(assert " + Pigeons.formula(Pigeons.HARD) + ")\n", "success");
      live.expect("(check-sat)", "unsat");
      live.expect("(pop 1)\n", "success");
      live.expect("(assert (and p0_0 p1_0))\n", "success");
      live.expect("(check-sat)\n", "sat");
      live.expect("(get-value (p1_0))\n", "((p1_0 true))");
      live.expect("(exit)\n", "success");
      assertEquals(0, live.process.waitFor());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cvc4, --interactive, xterm",
    "cvc4, --interactive --no-interactive-prompt, dumb",
    "cvc5, --interactive, xterm"
  })
  void anInteractiveShellOnAPipeLooksTheSame(String solver, String flags, String terminal) {
    String regular =
        """
        (set-option :produce-models true)

        ; no logic, which draws a warning
          (declare-const x Int) (declare-const y Int)
        (set-info :source |two
        lines|)
        (assert (and (<= 1 x 2) (<= 1 y 2) (= 4 (+ x y)) (distinct x 10 11 12 13 14 15 16 17 18 19)
           (> y 0)))\r
        (set-option :print-success true)
        (check-sat) (get-value (x))
        (push 1)(assert false)(check-sat)
        (get-model) (pop 1)
        (get-value (x)) (get-info :reason-unknown) (echo "not skipped")
        """;
    List<String> endings =
        List.of(
            "(assert 1) (assert false)\n(check-sat)\n(exit)\n(check-sat)\n",
            "(assert (and z\n(> x 0)))\n(echo \"open\n(assert false) (frob)\n(check-sat)",
            "(check-sat)\n(assert\n(not");
    for (int i = 0; i < endings.size(); i++) {
      List<String> command = new ArrayList<>(List.of(("--lang smt2 " + flags).split(" ")));
      command.add(0, Programs.require(solver));
      Map<String, String> environment =
          new HashMap<>(Live.withStandIns(i == 2 ? "" : "--schedule broken"));
      // cvc4 keeps a history file there.
      environment.putAll(Map.of("TERM", terminal, "HOME", folder.toString()));
      Outcome real = Programs.run(environment, regular + endings.get(i), command);
      command.set(0, Live.standIn(solver));
      assertEquals(real, Programs.run(environment, regular + endings.get(i), command));
    }
  }

  @ParameterizedTest
  @CsvSource({"cvc4, 'CVC4> (check-sat)/unsat/CVC4> /'", "cvc5, unsat/"})
  void anInteractiveShellIsRaced(String solver, String ending) {
    Programs.require(solver);
    String script =
        "(set-logic QF_UF)%s\n(assert %s)\n(check-sat)\n"
            .formatted(Pigeons.declarations(Pigeons.HARD), Pigeons.formula(Pigeons.HARD));
    Map<String, String> environment = new HashMap<>(Live.withStandIns("--jobs 2 --timeout 60"));
    environment.put("HOME", folder.toString());
    List<String> command = List.of(Live.standIn(solver), "-Lsmt2", "--interactive");
    Outcome outcome = Programs.run(environment, script, command);
    assertTrue(outcome.stdout().endsWith(ending.replace('/', '\n')), outcome::toString);
  }

  @Test
  void theEmbeddedZ3GivesItsObjectivesWithoutMoreInput() throws Exception {
    try (Live live = new Live(Map.of(), Programs.LAUNCHER, "--schedule", "plain")) {
      live.expect("(declare-const x Int)(assert (> x 1))(minimize x)(check-sat)", "sat");
      live.expect("(get-objectives)", "(objectives", " (x 2)", ")");
    }
  }

  @Test
  void z3AnswersSigintWithUnknownAndGoesOn() throws Exception {
    Programs.require("z3");
    try (Live live =
        new Live(Live.withStandIns("--strategies reseed"), Live.standIn("z3"), "-in")) {
      live.say(Pigeons.script());
      live.awaitLanes(2);
      Thread.sleep(1000);
      live.signal("INT");
      live.expect("", "unknown");
      live.expect("(reset)(check-sat)", "sat");
    }
  }

  @Test
  void dimacsIsAnsweredAsZ3Does() throws IOException {
    assertSame("z3", "", file("easy.cnf", Pigeons.cnf(4, 4)), "");
    String hard = file("hard.cnf", Pigeons.cnf(Pigeons.HARD + 1, Pigeons.HARD));
    assertEquals(
        new Outcome(0, "s UNSATISFIABLE\n", ""), Programs.run("", Live.standIn("z3"), hard));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cat \"$1\" | z3 -dimacs /dev/stdin",
        "z3 -dimacs /dev/stdin <\"$1\"",
        "z3 -dimacs <(cat \"$1\")",
        "mkfifo \"$1.cnf\"; cat \"$1\" >\"$1.cnf\" & z3 \"$1.cnf\""
      })
  void dimacsMayComeThroughAnyKindOfFile(String line) throws IOException {
    Programs.require("z3");
    List<String> command =
        List.of(Programs.require("bash"), "-c", line, "bash", file("input", Pigeons.cnf(4, 3)));
    assertEquals(
        new Outcome(0, "s UNSATISFIABLE\n", ""), Programs.run(Live.withStandIns(""), "", command));
  }

  @Test
  void aLastClauseWithoutItsZeroIsReadAsZ3ReadsIt() throws IOException {
    String whole = Pigeons.cnf(4, 3);
    String cut = file("cut.cnf", whole.substring(0, whole.length() - "0\n".length()));
    assertSame("z3", "--schedule broken", cut, "");
  }

  @Test
  void z3sOwnRunOnACnfIsNeverGivenUp() throws IOException {
    Path slow = folder.resolve("z3");
    String body = "#!/bin/sh\ncase $* in *-in*) exec sleep 1000 ;; esac\nsleep 2\nexec %s \"$@\"\n";
    Files.writeString(slow, body.formatted(Programs.require("z3")));
    slow.toFile().setExecutable(true);
    Map<String, String> options =
        Map.of("SYMBREAK_OPTIONS", "--jobs 2 --strategies skeleton --stats --backend " + slow);
    Outcome outcome =
        Programs.run(options, "", List.of(Live.standIn("z3"), file("a.cnf", Pigeons.cnf(4, 3))));
    assertEquals("s UNSATISFIABLE\n", outcome.stdout());
    assertTrue(outcome.stderr().contains("winner plain"), outcome.stderr());
  }

  @Test
  void z3GetsTheBrokenClausesAsDimacs() throws IOException {
    Programs.require("z3");
    Map<String, String> options =
        Map.of("SYMBREAK_OPTIONS", "--schedule broken --strategies skeleton --stats");
    Outcome outcome =
        Programs.run(options, "", List.of(Live.standIn("z3"), file("a.cnf", Pigeons.cnf(4, 3))));
    assertEquals("s UNSATISFIABLE\n", outcome.stdout());
    assertTrue(outcome.stderr().contains("winner skeleton"), outcome.stderr());
  }

  @Test
  void aClauseThatZ3TakesForACommentDoesNotCount() throws IOException {
    String clauses = "p cnf 2 3\nc\r1 2 0\n-1 0\n-2 0\n";
    assertSame("z3", "--schedule hybrid --symmetry off", file("a.cnf", clauses), "");
  }

  @Test
  void aDratProofIsLeftToZ3() throws IOException {
    String hard = file("hard.cnf", Pigeons.cnf(Pigeons.HARD + 1, Pigeons.HARD));
    assertSame("z3", "", "-T:3 sat.drat.file=" + folder.resolve("proof") + " " + hard, "");
  }

  @Test
  void withoutARealZ3TheEmbeddedOneServes() throws IOException {
    String small = file("small.smt2", SMALL);
    assertEquals("Z3 version 4.14.1 - 64 bit\n", alone("z3", "", "-version").stdout());
    assertEquals(
        new Outcome(0, "sat\n(\n  (define-fun x () Int\n    1)\n)\n", ""),
        alone("z3", SMALL, "-in", "-smt2", "-model", "smt.random_seed=1"));
    assertTrue(
        alone("z3", "", "-st", small).stdout().matches("(?s)sat\n\\(:.*:rlimit-count.*\\)\n"));
    assertEquals(
        "s SATISFIABLE\nv -1 2 \n",
        alone("z3", "p cnf 2 2\n-1 0\n1 2 0\n", "-dimacs", "-in").stdout());
    assertEquals(new Outcome(0, "timeout\n", ""), alone("z3", Pigeons.script(), "-T:1", "-in"));
    assertEquals(new Outcome(0, "unknown\n", ""), alone("z3", Pigeons.script(), "-t:300", "-in"));
    assertEquals(108, alone("z3", "", "missing.smt2").exitCode());
    assertEquals(109, alone("z3", "").exitCode());
    assertEquals(109, alone("z3", "", "-nonsense", small).exitCode());
    assertEquals(110, alone("z3", "", "nonsense=1", small).exitCode());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"timeout=x", "SMT.Random-Seed=-1", "model=3", "-t:x", "a.b=1", "timeout=09", "-T"})
  void theEmbeddedZ3JudgesParametersAsZ3Does(String parameter) {
    assertEquals(
        Programs.run(SMALL, Programs.require("z3"), "-in", parameter),
        alone("z3", SMALL, "-in", parameter));
  }

  @Test
  void theEmbeddedZ3ForgetsDefinitionsAtAReset() {
    String script =
        """
        (set-option :print-success true)
        (declare-sort U 0)(declare-const u U)(define-fun v () U u)
        (push 1)(define-fun x () Bool true)(pop 1)
        (define-fun x () Int 2)(define-fun-rec r () Int 3)
        (push 1)(assert (! (= u v) :named n))
        (reset)
        %s(get-model)
        (assert n)
        """
            .formatted(SMALL);
    Outcome real = Programs.run(script, Programs.require("z3"), "-in");
    Outcome ours = alone("z3", script, "-in");
    assertEquals(real, ours);
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 1000})
  void limitOnAddressSpaceIsNoObstacle(int megabytes) {
    Programs.require("z3");
    List<String> command = List.of("sh", "-c", "ulimit -v " + megabytes + "000; exec z3 -in");
    assertEquals(new Outcome(0, "sat\n", ""), Programs.run(Live.withStandIns(""), SMALL, command));
  }

  @Test
  void missingCvcSaysHowToInstallIt() {
    Outcome outcome = alone("cvc5", "", "--version");
    assertEquals(127, outcome.exitCode());
    assertTrue(outcome.stderr().contains("apt install cvc5"), outcome.stderr());
  }

  @Test
  void linksToAStandInAreNotTakenForTheSolver() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("z3"), Path.of(Live.standIn("z3")));
    String path = folder + ":" + Live.STAND_INS + ":" + System.getenv("PATH");
    assertEquals(
        Programs.run("", Programs.require("z3"), "-version"),
        Programs.run(Map.of("PATH", path), "", List.of(link.toString(), "-version")));
  }

  /** Runs a stand-in with no solver on PATH. */
  private static Outcome alone(String solver, String stdin, String... arguments) {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Live.standIn(solver));
    Map<String, String> environment =
        Map.of(
            "PATH", Live.STAND_INS.toString(),
            "JAVA_HOME", System.getProperty("java.home"),
            "SYMBREAK_OPTIONS", "--strategies reseed");
    return Programs.run(environment, stdin, command);
  }

  private static void assertSame(String solver, String options, String arguments, String stdin) {
    List<String> command = new ArrayList<>(List.of(arguments.split(" ")));
    command.add(0, Programs.require(solver));
    Outcome real = Programs.run(Map.of(), stdin, command);
    command.set(0, Live.standIn(solver));
    Outcome ours = Programs.run(Live.withStandIns(options), stdin, command);
    assertEquals(real, ours, () -> options + " " + command + "\n" + stdin);
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
