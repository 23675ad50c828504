package symbreak.engine.sat;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import symbreak.engine.Finding;
import symbreak.engine.Proof;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Executables;
import symbreak.engine.process.Processes;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Spare;
import symbreak.engine.process.Status;
import symbreak.engine.process.Threads;
import symbreak.format.dimacs.Cnf;

/** The solvers of one run on a CNF: the backend, and those of {@code --also}. */
public final class SatSolvers {
  /** The least formula whose refutation needs a lemma. */
  private static final IntList TRIAL = IntList.of(1, 2, 0, -1, 2, 0, 1, -2, 0, -1, -2, 0);

  private static final long TRIAL_MILLIS = 10_000;

  private final Solvers solvers;
  private final boolean proving;
  private final long deadline;
  private final SatSolver main;
  private final Map<Backend, SatSolver> others = new HashMap<>();

  /**
   * Tries out each solver of which we do not know enough.
   *
   * @param provingFlag the option under which an unsat counts only with a proof, if one is given
   * @throws IOException if so, and none writes proofs
   */
  public SatSolvers(
      Solvers solvers, List<Backend> also, @Nullable String provingFlag, long deadline)
      throws IOException, InterruptedException {
    this.solvers = solvers;
    proving = provingFlag != null;
    this.deadline = deadline;
    main = examine(solvers.backend());
    boolean someProves = main.proves();
    for (Backend backend : also) {
      SatSolver other = examine(backend);
      others.putIfAbsent(backend, other);
      someProves |= other.proves();
    }
    if (proving && !someProves && Clock.now() < deadline) {
      throw new IOException(
          provingFlag
              + " needs a SAT solver that writes text DRAT, such as kissat or cadical, and "
              + (main.protocol() == Protocol.EMBEDDED ? "the embedded Z3" : main.backend().name())
              + " does not");
    }
  }

  /** The backend for a CNF if the user names none. */
  public static Backend preferred() {
    for (String name : List.of("kissat", "cadical")) {
      String program = Executables.find(name);
      if (program != null) {
        return new Backend(Dialect.DIMACS, program, List.of());
      }
    }
    return Backend.EMBEDDED;
  }

  public Solvers solvers() {
    return solvers;
  }

  public SatSolver main() {
    return main;
  }

  /** The backend, or one of the others. */
  public SatSolver of(Backend backend) {
    return others.getOrDefault(backend, main);
  }

  /** The backend, in processes that belong to no other lane. */
  public SatEngine newEngine() {
    return new SatEngine(new Processes(new Spare(solvers)), main);
  }

  public boolean isProving() {
    return proving;
  }

  /** Whether the user may be told: a model must satisfy the clauses, and a due proof be there. */
  public boolean answers(Finding finding, Cnf cnf) {
    return finding instanceof Finding.TrueVariables model
        ? cnf.holds(model.variables())
        : finding.status() == Status.UNSAT && (!proving || finding.proof() != null);
  }

  /** An unknown program is a SAT solver if it refutes a small file, and else an SMT solver. */
  private SatSolver examine(Backend backend) throws IOException, InterruptedException {
    Protocol protocol = Protocol.of(backend);
    if (backend.dialect() == Dialect.OTHER
        && trial(new SatSolver(backend, Protocol.COMPETITION, false)).status() == Status.UNSAT) {
      protocol = Protocol.COMPETITION;
    }
    return new SatSolver(
        backend, protocol, proving && protocol.takesProof() && writesDrat(backend, protocol));
  }

  /** That depends on its version and flags: it may write binary DRAT, LRAT or FRAT instead. */
  private boolean writesDrat(Backend backend, Protocol protocol)
      throws IOException, InterruptedException {
    Proof refutation = trial(new SatSolver(backend, protocol, /* proves= */ true)).proof();
    if (refutation == null) {
      return false;
    }
    ByteArrayOutputStream proof = new ByteArrayOutputStream();
    refutation.write(proof);
    String text = proof.toString(StandardCharsets.ISO_8859_1);
    return text.contains(" 0")
        && text.lines().allMatch(l -> l.matches("c.*|(d +)?(-?[1-9] +)*0 *"));
  }

  private Finding trial(SatSolver solver) throws IOException, InterruptedException {
    SatRun run = SatRun.onClauses(solvers, solver, new Cnf(2, TRIAL, List.of()), true);
    solvers.discount();
    long end = Math.min(Clock.now() + TRIAL_MILLIS, deadline);
    try {
      return Threads.before(end, "trial", run::await).orElse(Finding.NOTHING);
    } catch (OutOfMemoryError e) {
      return Finding.NOTHING;
    } finally {
      solvers.kill(run.process());
    }
  }
}
