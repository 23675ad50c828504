package symbreak.cli.commands;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import symbreak.batch.generate.ArithmeticProblems;
import symbreak.batch.generate.GraphProblems;
import symbreak.batch.generate.Listing;
import symbreak.batch.generate.Pigeonhole;
import symbreak.batch.generate.Spelling;
import symbreak.batch.generate.Spellings;
import symbreak.cli.options.Stdout;
import symbreak.cli.options.UsageException;
import symbreak.cli.options.Values;

/** {@code symbreak generate}: one subcommand for each family. */
@Command(
    name = "generate",
    synopsisSubcommandLabel = "FAMILY ARGS",
    commandListHeading = "Families:%n",
    description = "Write a symmetric problem to standard output.")
public final class GenerateCommand implements Callable<Integer> {
  private static final String CNF = "Write DIMACS CNF in place of SMT-LIB.";
  private static final String SEED = "Seed of the random instance (default: 1).";
  private static final int LARGEST_COUNT = 1_000_000_000;

  private enum Encoding {
    BOOL,
    INT,
    BV,
    UF
  }

  private final OutputStream out;

  @Option(
      names = "--shuffle",
      paramLabel = "SEED",
      scope = ScopeType.INHERIT,
      description = "Rename all symbols; shuffle declarations, assertions and arguments.")
  @Nullable Long shuffle;

  @Option(
      names = "--spelling",
      paramLabel = "NAME",
      split = ",",
      scope = ScopeType.INHERIT,
      description = {
        "Write the same problem another way. At most one from each line:",
        "numerals, enumeration, strings, closed-sort, booleans, zero-to-one, zero-or-one;",
        "array, function;",
        "pseudo-boolean, ite-sums, boolean-sums, real-sums;",
        "and any of less-or-greater, running-totals, forall."
      })
  List<String> spellingNames = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  public GenerateCommand() {
    this(Stdout.STREAM);
  }

  GenerateCommand(OutputStream out) {
    this.out = out;
  }

  @Override
  public Integer call() {
    throw new UsageException("generate needs a family; 'symbreak generate --help' lists them");
  }

  @Command(description = "Pigeons in holes; sat if there is room for all.")
  void pigeonhole(
      @Parameters(paramLabel = "PIGEONS") String pigeonCount,
      @Parameters(paramLabel = "HOLES") String holeCount,
      @Option(
              names = "--encoding",
              paramLabel = "NAME",
              defaultValue = "bool",
              description = "bool (default), int, bv, or uf for an uninterpreted sort.")
          String encodingName,
      @Option(
              names = "--per-hole",
              paramLabel = "K",
              defaultValue = "1",
              description = "Pigeons that fit in one hole (default: 1).")
          String room,
      @Option(names = "--cnf", description = CNF) boolean cnf)
      throws IOException {
    int pigeons = count("PIGEONS", pigeonCount);
    int holes = count("HOLES", holeCount);
    int perHole = count("--per-hole", room);
    Encoding encoding = Values.choice("--encoding", encodingName, Encoding.values());
    if (encoding != Encoding.BOOL && (cnf || perHole > 1)) {
      throw new UsageException((cnf ? "--cnf" : "--per-hole") + " needs --encoding bool");
    }
    write(
        switch (encoding) {
          case BOOL, INT ->
              Pigeonhole.of(pigeons, holes, perHole, encoding == Encoding.BOOL, spellings());
          case BV -> Pigeonhole.bitVectors(pigeons, holes, spellings());
          case UF -> Pigeonhole.uninterpreted(pigeons, holes, spellings());
        },
        cnf);
  }

  @Command(
      aliases = "coloring",
      description = "Colour a random graph that hides a clique; sat if COLOURS >= CLIQUE.")
  void colouring(
      @Parameters(paramLabel = "VERTICES") String vertices,
      @Parameters(paramLabel = "CLIQUE") String clique,
      @Parameters(paramLabel = "COLOURS") String colours,
      @Option(
              names = "--density",
              paramLabel = "P",
              defaultValue = "0.3",
              description = "Probability of each other edge (default: 0.3).")
          double density,
      @Option(names = "--seed", paramLabel = "N", defaultValue = "1", description = SEED) long seed,
      @Option(names = "--cnf", description = CNF) boolean cnf)
      throws IOException {
    if (!(density >= 0 && density <= 1)) {
      throw new UsageException("--density takes a number from 0 to 1, not " + density);
    }
    write(
        GraphProblems.colouring(
            count("VERTICES", vertices),
            count("CLIQUE", clique),
            count("COLOURS", colours),
            density,
            seed,
            cnf,
            spellings()),
        cnf);
  }

  @Command(
      name = "bin-packing",
      description = "Items in equal bins; with the default sizes, sat if ITEMS <= 2 * BINS.")
  void binPacking(
      @Parameters(paramLabel = "ITEMS") String items,
      @Parameters(paramLabel = "BINS") String bins,
      @Option(
              names = "--capacity",
              paramLabel = "N",
              defaultValue = "100",
              description = "Size of a bin (default: 100).")
          String capacity,
      @Option(
              names = "--smallest",
              paramLabel = "N",
              defaultValue = "34",
              description = "Least size of an item (default: 34).")
          String smallest,
      @Option(
              names = "--largest",
              paramLabel = "N",
              defaultValue = "36",
              description = "Greatest size of an item (default: 36).")
          String largest,
      @Option(names = "--seed", paramLabel = "N", defaultValue = "1", description = SEED) long seed)
      throws IOException {
    write(
        ArithmeticProblems.binPacking(
            count("ITEMS", items),
            count("BINS", bins),
            count("--capacity", capacity),
            count("--smallest", smallest),
            count("--largest", largest),
            seed,
            spellings()),
        false);
  }

  @Command(
      description =
          "Equal jobs on equal machines; sat if JOBS <= MACHINES * floor(DEADLINE / DURATION).")
  void scheduling(
      @Parameters(paramLabel = "JOBS") String jobs,
      @Parameters(paramLabel = "MACHINES") String machines,
      @Parameters(paramLabel = "DURATION") String duration,
      @Parameters(paramLabel = "DEADLINE") String deadline)
      throws IOException {
    write(
        ArithmeticProblems.scheduling(
            count("JOBS", jobs),
            count("MACHINES", machines),
            count("DURATION", duration),
            count("DEADLINE", deadline),
            spellings()),
        false);
  }

  @Command(
      description =
          "A graph with no such clique or independent set; sat if VERTICES < R(CLIQUE, SET).")
  void ramsey(
      @Parameters(paramLabel = "CLIQUE") String clique,
      @Parameters(paramLabel = "SET") String set,
      @Parameters(paramLabel = "VERTICES") String vertices,
      @Option(names = "--cnf", description = CNF) boolean cnf)
      throws IOException {
    write(
        GraphProblems.ramsey(
            count("CLIQUE", clique), count("SET", set), count("VERTICES", vertices), spellings()),
        cnf);
  }

  @Command(
      aliases = "tseitin",
      description = "Parity constraints on a random 4-regular graph; sat if --odd is even.")
  void parity(
      @Parameters(paramLabel = "VERTICES") String vertices,
      @Option(
              names = "--odd",
              paramLabel = "K",
              defaultValue = "1",
              description = "Vertices with odd parity (default: 1).")
          String odd,
      @Option(names = "--xor", description = "Write one xor for each vertex in place of clauses.")
          boolean xor,
      @Option(names = "--seed", paramLabel = "N", defaultValue = "1", description = SEED) long seed,
      @Option(names = "--cnf", description = CNF) boolean cnf)
      throws IOException {
    if (xor && cnf) {
      throw new UsageException("--cnf cannot be combined with --xor");
    }
    int oddCount = (int) Values.whole("--odd", odd, 0, LARGEST_COUNT);
    write(
        GraphProblems.parity(count("VERTICES", vertices), oddCount, seed, !xor, spellings()), cnf);
  }

  @Command(description = "Reals from 0 to LENGTH, at least 1 apart; sat if POINTS <= LENGTH + 1.")
  void spacing(
      @Parameters(paramLabel = "POINTS") String points,
      @Parameters(paramLabel = "LENGTH") String length)
      throws IOException {
    write(
        ArithmeticProblems.spacing(count("POINTS", points), count("LENGTH", length), spellings()),
        false);
  }

  @Command(
      description =
          "Integers with distinct squares that sum to at most SUM; sat if SUM >= 0 + 1 + 4 + ...")
  void squares(
      @Parameters(paramLabel = "COUNT") String integers, @Parameters(paramLabel = "SUM") String sum)
      throws IOException {
    long bound = Values.whole("SUM", sum, 0, Long.MAX_VALUE);
    write(ArithmeticProblems.squares(count("COUNT", integers), bound, spellings()), false);
  }

  private Spellings spellings() {
    return new Spellings(
        spellingNames.stream()
            .map(name -> Values.choice("--spelling", name, Spelling.values()))
            .toList());
  }

  private void write(Listing problem, boolean cnf) throws IOException {
    if (cnf && !spellingNames.isEmpty()) {
      throw new UsageException("--cnf cannot be combined with --spelling");
    }
    Listing arranged = shuffle == null ? problem : problem.shuffled(shuffle);
    if (cnf) {
      arranged.writeCnf(out);
    } else {
      arranged.writeSmtLib(out);
    }
  }

  private static int count(String label, String text) {
    return (int) Values.whole(label, text, 1, LARGEST_COUNT);
  }
}
