package symbreak.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import symbreak.cli.standin.CvcArguments;
import symbreak.cli.standin.Z3Arguments;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Executables;
import symbreak.engine.process.Solvers;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Settings;
import symbreak.session.smt.Session;

/**
 * A short run through start-up, analysis and a race. The launcher has the JVM record the classes
 * that it loads, and later starts map them instead of reading and verifying them.
 */
final class Rehearsal {
  private static final String SCRIPT =
      """
      (set-logic QF_LIA)
      (declare-const x Int) (declare-const y Int) (declare-const z Int)
      (declare-fun p () Bool) (declare-fun q () Bool)
      (define-fun small ((n Int)) Bool (and (<= 0 n) (< n 3)))
      (assert (and (small x) (small y) (small z) (distinct x y z)))
      (assert (let ((sum (+ x y z))) (or p q (> (* 2 sum) 7))))
      (declare-const a Int) (declare-const b Int) (declare-const c Int)
      (assert (and (<= 1 a 4) (<= 1 b 4) (<= 1 c 4) (distinct a b c)))
      (declare-const s Bool) (declare-const t Bool) (declare-const u Bool) (declare-const v Bool)
      (assert (and (or s t) (or u v) (or (not s) (not u)) (or (not t) (not v))))
      (check-sat)
      (get-value (x))
      (push 1)
      (exit)
      """;

  /** Outlasts the grace time, so that a race looks at the cores. */
  private static final String SLOW =
      """
      (declare-const m (_ BitVec 96)) (declare-const n (_ BitVec 96))
      (assert (distinct (bvmul m (bvadd n m)) (bvadd (bvmul m m) (bvudiv (bvmul m n) n))))
      (assert (= (bvmul m m n) (_ bv987654321987654321 96)))
      (check-sat)
      """;

  /** The walk fails on it, and the lanes after that refute it. */
  private static final String PRODUCTS =
      """
      (declare-const x Int) (declare-const y Int) (declare-const z Int)
      (assert (and (<= 0 x 2) (> y 0) (> z 0) (< (+ (* x y) (* (- 2 x) z)) 2)))
      (check-sat)
      """;

  /** Rows and columns to swap, and models left after they are broken. */
  private static final String CLAUSES =
      """
      p cnf 9 12
      1 2 3 0 4 5 6 0 7 8 9 0
      -1 -4 0 -1 -7 0 -4 -7 0 -2 -5 0 -2 -8 0 -5 -8 0 -3 -6 0 -3 -9 0 -6 -9 0
      """;

  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    WarmUp.begin();
    new Z3Arguments(List.of("-in")).invocation();
    CvcArguments.parse(Dialect.CVC5, List.of());
    Executables.require("/bin/sh");
    Main.run(List.of("stand-in", "z3", "-in"));
    System.setIn(bytes(SCRIPT));
    Main.run(List.of("--timeout", "30", "--stats"));
    System.setIn(bytes(SCRIPT));
    Main.run(List.of("detect"));
    System.setIn(bytes(SLOW));
    Main.run(List.of("--timeout", "0.5"));
    OutputStream nowhere = OutputStream.nullOutputStream();
    Settings broken = Settings.builder().schedule(Schedule.BROKEN).timeoutMillis(30_000).build();
    new Session(broken).run(bytes(SCRIPT), nowhere, nowhere);
    Settings lanesFirst =
        Settings.builder().schedule(Schedule.LANES_FIRST).timeoutMillis(30_000).build();
    for (String script : List.of(SCRIPT, PRODUCTS, PRODUCTS.replace("(< (+", "(> (+"))) {
      new Session(lanesFirst).run(bytes(script), nowhere, nowhere);
    }
    try (Solvers solvers = new Solvers(new Backend(Dialect.OTHER, "cat", List.of()), 0, "")) {
      solvers.start().kill();
    }
    rehearseFiles();
  }

  private static void rehearseFiles() throws IOException {
    try (Solvers solvers = new Solvers(Backend.SMTINTERPOL, 0, "")) {
      String cnf = Files.writeString(solvers.scratchFile(".cnf"), CLAUSES).toString();
      String proof = solvers.scratchFile(".dsr").toString();
      Main.run(List.of("--timeout", "30", "--stats", cnf));
      Main.run(List.of("--timeout", "30", "--proof", proof, cnf));
      Main.run(List.of("break", cnf));
      String script =
          Files.writeString(solvers.scratchFile(".smt2"), SCRIPT.replace("(< n 3)", "(< n 2)"))
              .toString();
      Main.run(List.of("--timeout", "30", "--schedule", "broken", "--certificate", proof, script));
      Main.run(List.of("verify", "--timeout", "30", script, proof));
      // The plain lane would win before the others had loaded their classes.
      for (String strategy : List.of("fix", "theory", "reduce")) {
        Main.run(List.of("--timeout", "30", "--schedule", "broken", "--strategies", strategy, cnf));
      }
      Main.run(List.of("--timeout", "30", "--cross-check", "--jobs", "2", cnf));
    }
  }

  private static ByteArrayInputStream bytes(String script) {
    return new ByteArrayInputStream(script.getBytes(StandardCharsets.US_ASCII));
  }
}
