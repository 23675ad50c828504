package symbreak.engine.sat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Backend;

/** How a solver is given clauses, and how it answers: all that we know of each SAT solver. */
public enum Protocol {
  /** Its competition build, like CaDiCaL's, refuses {@code -q}, so we skip its comments instead. */
  KISSAT("", List.of("--no-binary"), 0),
  CADICAL("", List.of("--no-binary"), 0),
  CRYPTOMINISAT("--verb=0", List.of(), 15),
  /** Writes {@code SAT} and the literals, or {@code UNSAT}, to the file that it is given second. */
  MINISAT("-verb=0", null, 0),
  /** {@code SOLVER FILE [PROOF]}, with {@code s} and {@code v} lines. */
  COMPETITION("", List.of(), 0),
  Z3("-dimacs", null, 0),
  /** Z3's library knows DIMACS only by a file's extension. */
  EMBEDDED("", null, 0),
  SMT_LIB("", null, 0);

  private final String flag;

  /** The flags for a proof in text; null if it takes no file for a proof. */
  @SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
  private final @Nullable List<String> proofFlags;

  private final int unknownExitCode;

  Protocol(String flag, @Nullable List<String> proofFlags, int unknownExitCode) {
    this.flag = flag;
    this.proofFlags = proofFlags;
    this.unknownExitCode = unknownExitCode;
  }

  /** That of a solver whose name tells. Any other is taken to read SMT-LIB. */
  static Protocol of(Backend backend) {
    return switch (backend.dialect()) {
      case EMBEDDED -> EMBEDDED;
      case Z3 -> Z3;
      case DIMACS -> valueOf(backend.name().replace("5", "").toUpperCase(Locale.ROOT));
      default -> SMT_LIB;
    };
  }

  /**
   * Whether the clauses come on standard input, so that no file need be written. A proof's name
   * comes after the input's, and kissat takes no pipe for that.
   */
  boolean readsPipe(boolean proving) {
    return this != COMPETITION && this != EMBEDDED && !proving;
  }

  /**
   * Whether it may have the user's own file. An unknown solver might find clauses where we see
   * none, such as the 0 after SATLIB's {@code %}, and its unsat would be wrong.
   */
  public boolean canRead(Path file) {
    return this == EMBEDDED
        ? file.toString().endsWith(".cnf")
        : readsPipe(false) && this != SMT_LIB;
  }

  /** Whether it takes the name of a file for its proof. */
  boolean takesProof() {
    return proofFlags != null;
  }

  boolean meansUnknown(int exitCode) {
    return exitCode == unknownExitCode;
  }

  /** The solver with our arguments after the user's. {@code input} is null for a pipe. */
  Backend command(Backend backend, @Nullable Path input, @Nullable Path proof) {
    List<String> words = new ArrayList<>(backend.flags());
    // A SAT solver may refuse a flag that contradicts or repeats one of the user's.
    if (!flag.isEmpty() && (words.isEmpty() || this == Z3 || this == MINISAT)) {
      words.add(flag);
    }
    if (this == Z3 && !words.contains("-in")) {
      words.add("-in");
    }
    if (proof != null && proofFlags != null) {
      words.addAll(proofFlags);
    }
    if (input != null) {
      words.add((this == EMBEDDED ? Backend.EMBEDDED_CNF : "") + input);
    }
    if (proof != null) {
      words.add(proof.toString());
    }
    if (this == MINISAT) {
      words.addAll(List.of("/dev/stdin", "/dev/stdout"));
    }
    return backend.withFlags(words);
  }
}
