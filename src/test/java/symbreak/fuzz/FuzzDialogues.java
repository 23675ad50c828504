package symbreak.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The program behind {@code scripts/fuzz-dialogues}. */
@Command(
    name = "fuzz-dialogues",
    description =
        "Compares symbreak with its backend on random dialogues. Exits with 1 on a fault.",
    showDefaultValues = true,
    sortOptions = false)
public final class FuzzDialogues implements Callable<Integer> {
  /** The embedded Z3 starts a JVM for each lane, so it gets a small share. */
  private static final List<String> USUAL_BACKENDS =
      List.of(("z3 z3 cvc4 cvc5 cvc5 ".repeat(20) + "embedded").split(" "));

  /** Replies are compared by recursion, and a proof nests thousands of lets. */
  private static final long STACK_BYTES = 256 << 20;

  @Option(names = "--from", description = "The first seed.")
  private long from;

  @Option(names = "--count", description = "How many seeds.")
  private long count = 1000;

  @Option(
      names = "--backends",
      split = ",",
      description = "Any of z3, cvc4, cvc5 and embedded (default: all).")
  private List<String> backends;

  @Option(names = "--jobs", description = "Scripts at a time.")
  private int jobs = 1;

  @Option(names = "--out", description = "The folder for failing scripts.")
  private Path out = Path.of("target/fuzz");

  @Option(names = "--no-shrink", description = "Keep failing scripts whole.")
  private boolean whole;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  private boolean help;

  @Parameters(paramLabel = "FILE", description = "Scripts to replay, in place of seeds.")
  private List<Path> files;

  private final AtomicLong taken = new AtomicLong();
  private final Tally tally = new Tally();

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new FuzzDialogues()).execute(arguments));
  }

  @Override
  public Integer call() throws ExecutionException, InterruptedException {
    tally.count("faults", 0);
    ExecutorService pool =
        Executors.newFixedThreadPool(jobs, job -> new Thread(null, job, "judge", STACK_BYTES));
    for (Future<Void> job : pool.invokeAll(Collections.<Callable<Void>>nCopies(jobs, this::work))) {
      job.get();
    }
    System.out.println(tally);
    return tally.get("faults") == 0 ? 0 : 1;
  }

  private Void work() throws IOException, InterruptedException {
    try (Oracle oracle = new Oracle()) {
      long total = files == null ? count : files.size();
      for (long i = taken.getAndIncrement(); i < total; i = taken.getAndIncrement()) {
        if (files == null) {
          long seed = from + i;
          Trial trial = TrialGenerator.generate(seed, backends == null ? USUAL_BACKENDS : backends);
          run(trial, "seed-" + seed + ".smt2", oracle);
        } else {
          Path file = files.get((int) i);
          run(Trial.parse(Files.readString(file)), "replay-" + file.getFileName(), oracle);
        }
      }
    }
    return null;
  }

  private void run(Trial trial, String name, Oracle oracle)
      throws IOException, InterruptedException {
    Optional<Fault> fault = Judge.faultOf(trial, oracle, tally);
    if (fault.isPresent()) {
      tally.count("faults");
      Path file = Files.createDirectories(out).resolve(name);
      String message = fault.get().getMessage();
      Files.writeString(
          file,
          whole ? "; " + message + "\n" + trial : Shrinker.shrink(trial, fault.get(), oracle));
      System.out.println(file + ": " + message);
    }
  }
}
