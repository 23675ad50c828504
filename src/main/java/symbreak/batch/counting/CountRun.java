package symbreak.batch.counting;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.batch.cluster.JobRounds;
import symbreak.batch.cluster.Submission;
import symbreak.batch.store.Plan;
import symbreak.batch.store.ResultLog;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.store.Text;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Terminal;
import symbreak.engine.process.Threads;
import symbreak.portfolio.cubes.ProgressLine;
import symbreak.session.counting.Census;
import symbreak.session.counting.Census.Found;
import symbreak.session.counting.Request;
import symbreak.session.counting.SearchSpace;
import symbreak.session.counting.Tally;
import symbreak.symmetry.orbits.ClassSearch.Part;

/** One count on this machine's threads, with whatever a folder holds of it already. */
public final class CountRun {
  /** Parts differ widely in size, so each job gets many. */
  private static final int PARTS_PER_JOB = 128;

  private static final int STORED_PARTS = 1000;
  private static final long REFRESH_MILLIS = 200;

  /**
   * Who does the work, and within which limits.
   *
   * @param megabytes the memory limit of each solver, or 0
   */
  public record Crew(String backend, int jobs, int megabytes, long budget) {}

  /** Hears of the census once it is made, and then of each class. */
  public interface Listener {
    default void begin(Census census) {}

    /** Whether the classes are wanted, and not only their number. */
    default boolean lists() {
      return false;
    }

    /** Says whether more are wanted. */
    default boolean take(Found found) {
      return true;
    }
  }

  private final Crew crew;
  private final Listener listener;
  private Tally tally = Tally.NOTHING;
  private int parts = -1;
  private int partsDone;
  private boolean stopped;

  public CountRun(Crew crew, Listener listener) {
    this.crew = crew;
    this.listener = listener;
  }

  /** Takes no more classes, and gives the tally of those so far. */
  public synchronized Tally stop() {
    stopped = true;
    return tally;
  }

  public synchronized boolean isFinished() {
    return partsDone == parts;
  }

  public void inMemory(Request request, String name, Solvers solvers)
      throws IOException, InterruptedException {
    Census census = census(request, name, solvers, null);
    List<Part> all = crew.jobs == 1 ? List.of(Part.WHOLE) : census.parts(PARTS_PER_JOB * crew.jobs);
    expect(all.size());
    walk(census, all, IntStream.range(0, all.size()).boxed().toList(), null, null);
  }

  /** The caller holds the folder's claim. With a cluster, its tasks do the work. */
  public void inFolder(
      Request request,
      String name,
      Solvers solvers,
      SweepFolder layout,
      @Nullable JobRounds cluster)
      throws IOException, InterruptedException {
    Optional<CountFolder> earlier = CountFolder.open(layout, request, listener.lists());
    Census census =
        census(request, name, solvers, earlier.map(folder -> folder.contents.space()).orElse(null));
    CountFolder folder =
        earlier.isPresent()
            ? earlier.get()
            : CountFolder.fill(
                layout,
                new CountFolder.Contents(
                    Plan.FORMAT,
                    request,
                    listener.lists(),
                    census.space(),
                    census.parts(Math.max(STORED_PARTS, PARTS_PER_JOB * crew.jobs))));
    CountFolder.Standing standing = folder.standing();
    expect(standing.parts());
    Text.note(
        "%s: %d done, %d to run"
            .formatted(
                Text.count(standing.parts(), "part"),
                standing.done().size(),
                standing.open(false).size()));
    if (cluster != null) {
      String root = layout.root().toAbsolutePath().toString();
      cluster.run(
          folder::standing,
          (share, log) -> new CountTask(Plan.FORMAT, root, log.toString(), crew, share));
      standing = folder.standing();
    } else if (!standing.isDecided()) {
      Submission.requireNoneActive(layout);
    }
    for (Map.Entry<Integer, Tally> done : standing.done().entrySet()) {
      if (listener.lists()) {
        folder.read(done.getKey(), found -> take(found.size(), found));
      }
      finish(
          listener.lists()
              ? new Tally(0, BigInteger.ZERO, done.getValue().undecided())
              : done.getValue());
    }
    if (cluster == null) {
      resume(census, folder, standing.open(false), layout.logFile("local"));
    }
  }

  Census census(Request request, String name, Solvers solvers, @Nullable SearchSpace stored)
      throws IOException, InterruptedException {
    Census census =
        Threads.onDeepStack(
            "census", () -> new Census(request, name, solvers, crew.budget, stored));
    listener.begin(census);
    return census;
  }

  void resume(Census census, CountFolder folder, List<Integer> open, Path logFile)
      throws IOException, InterruptedException {
    try (ResultLog log = new ResultLog(logFile)) {
      walk(census, folder.contents.parts(), open, folder, log);
    }
  }

  static void show(long classes, int done, int parts, ProgressLine line) {
    line.show("count: %d classes, %d of %d parts done".formatted(classes, done, parts));
  }

  private void walk(
      Census census,
      List<Part> all,
      List<Integer> numbers,
      @Nullable CountFolder folder,
      @Nullable ResultLog log)
      throws IOException, InterruptedException {
    Queue<Integer> pending = new ConcurrentLinkedQueue<>(numbers);
    Callable<Boolean> job =
        () -> {
          Census.Walk walk = census.new Walk();
          for (Integer part = pending.poll(); part != null; part = pending.poll()) {
            try (CountFolder.Draft draft =
                folder == null || log == null ? null : folder.draft(part, log)) {
              walk.begin(all.get(part));
              if (!walkPart(walk, draft, folder != null && folder.contents.lists())) {
                return false;
              }
            }
          }
          return true;
        };
    ExecutorService threads = Executors.newFixedThreadPool(crew.jobs);
    CompletionService<Boolean> jobs = new ExecutorCompletionService<>(threads);
    try (ProgressLine line = new ProgressLine()) {
      IntStream.range(0, crew.jobs).forEach(unused -> jobs.submit(job));
      for (int left = crew.jobs; left > 0; ) {
        Future<Boolean> ended = jobs.poll(REFRESH_MILLIS, TimeUnit.MILLISECONDS);
        left = ended == null ? left : Threads.resultOf(ended) ? left - 1 : 0;
        showOn(line);
      }
    } finally {
      threads.shutdownNow();
    }
  }

  /** False if it was stopped. */
  private boolean walkPart(Census.Walk walk, CountFolder.@Nullable Draft draft, boolean stores)
      throws IOException, InterruptedException {
    Tally own = Tally.NOTHING;
    while (walk.next()) {
      BigInteger size = walk.size();
      Found found = stores || listener.lists() ? walk.found() : null;
      own = own.withClass(size);
      if (stores && draft != null && found != null) {
        draft.add(found);
      }
      if (!take(size, found)) {
        return false;
      }
    }
    Tally doubt = new Tally(0, BigInteger.ZERO, walk.hasUndecided());
    if (draft != null) {
      draft.finish(own.plus(doubt));
    }
    finish(doubt);
    return true;
  }

  private synchronized void expect(int count) {
    parts = count;
  }

  private synchronized boolean take(BigInteger size, @Nullable Found found) {
    if (!stopped) {
      tally = tally.withClass(size);
      stopped = found != null && listener.lists() && !listener.take(found);
    }
    return !stopped;
  }

  /** Ends a part, with what of it has not been taken class by class. */
  private synchronized void finish(Tally rest) {
    if (!stopped) {
      tally = tally.plus(rest);
      partsDone++;
    }
  }

  /** Classes that scroll by show the progress themselves. */
  private synchronized void showOn(ProgressLine line) {
    if (!listener.lists() || !Terminal.isBehind(Terminal.STDOUT)) {
      show(tally.classes(), partsDone, parts, line);
    }
  }
}
