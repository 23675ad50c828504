package symbreak.portfolio;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Solver;
import symbreak.breaking.Strategy;
import symbreak.smtlib.reading.Command;
import symbreak.term.Declined;
import symbreak.term.Query;

/**
 * Whose turn it is beside the plain lane. Every strategy gets a first turn, most promising first,
 * with its analysis done only then; after that the lanes go round. A lane with predicates is paused
 * between its turns. A reseeded one is ended, and comes back with a new seed.
 */
final class Rota {
  /** A place in the queue: a paused lane, or with null the next reseeded one. */
  private record Place(@Nullable Challenger paused) {}

  private final Run run;
  private final Check check;
  private final Function<List<Command>, Query> reader;
  private final boolean single;

  /** Held while analysing, which is slow and for one thread at a time. It guards the next four. */
  private final Object preparing = new Object();

  private @Nullable LiveQuery query;
  private @Nullable Breaker breaker;
  private final Deque<Entrant> untried = new ArrayDeque<>();
  private int lanes;

  private final Deque<Place> queue = new ArrayDeque<>();
  private final List<Solver> started = new ArrayList<>();
  private final Set<Strategy> failed = EnumSet.noneOf(Strategy.class);
  private @Nullable Solver spare;
  private int seeds;
  private int seedLimit;
  private int reseedFailures;
  private boolean closed;
  private volatile boolean nonlinear;
  private volatile long bytes;

  Rota(Run run, Check check, Function<List<Command>, Query> reader) {
    this.run = run;
    this.check = check;
    this.reader = reader;
    Settings settings = run.settings();
    List<Strategy> strategies = settings.breaking.strategies();
    single = settings.schedule != Schedule.RACE;
    // Under the hybrid schedule reseeding serves only as the control, in place of predicates.
    boolean reseed =
        single
            ? settings.schedule == Schedule.HYBRID && strategies.equals(List.of(Strategy.RESEED))
            : strategies.contains(Strategy.RESEED);
    seedLimit = reseed ? Integer.MAX_VALUE : 0;
  }

  /** The lane to run now; null if there is none. Throws {@link Declined} if none may run. */
  @Nullable Challenger next() throws IOException, InterruptedException {
    synchronized (preparing) {
      if (single && lanes > 0) {
        return null;
      }
      if (query == null || breaker == null) {
        query = LiveQuery.of(run, check, this::solver);
        query.requireRaceable(run.settings().backend);
        query.requireUsualMeaning(run.settings().backend);
        nonlinear = query.isNonlinear();
        bytes = query.bytes();
        // The process starts up while analysis runs.
        keepAsSpare(solver());
        breaker = new Breaker(query, reader, run.settings().breaking, run.statistics());
        List<Strategy> ranked = breaker.ranked();
        untried.addAll(Pacing.order(nonlinear));
        untried.removeIf(e -> !ranked.contains(e.strategy()) && !joinsPredicates(e.strategy()));
      }
      while (!untried.isEmpty()) {
        Entrant entrant = untried.removeFirst();
        Challenger fresh =
            entrant.strategy() == Strategy.RESEED
                ? reseeded(query)
                : broken(query, breaker, entrant);
        if (fresh != null) {
          return fresh;
        }
      }
      for (Place place = nextPlace(); place != null; place = nextPlace()) {
        Challenger lane = place.paused() == null ? reseeded(query) : place.paused();
        if (lane != null) {
          return lane;
        }
      }
      return reseeded(query);
    }
  }

  /** The length of a lane's next turn in milliseconds. */
  long slice(Challenger lane) {
    return single ? Clock.NEVER : Pacing.slice(lane.entrant, lane.turns(), bytes);
  }

  /** A lane's turn is over without an answer. */
  synchronized void requeue(Challenger lane) {
    if (lane.strategy == Strategy.RESEED && mayReseed()) {
      lane.abandon();
      queue.addLast(new Place(null));
    } else {
      lane.pause();
      queue.addLast(new Place(lane));
    }
  }

  /** A lane has failed or given up. */
  synchronized void drop(Challenger lane) {
    failed.add(lane.strategy);
    if (lane.strategy == Strategy.RESEED) {
      reseedFailures++;
      queue.addLast(new Place(null));
    }
  }

  /**
   * Makes the supply of lanes finite, once the plain lane is out. If it crashed, one reseeded lane
   * is still due, to take its place.
   */
  synchronized void stopReseeding(boolean plainCrashed) {
    seedLimit = Math.min(seedLimit, plainCrashed ? seeds + 1 : seeds);
  }

  /** Kills every lane but the one to keep. */
  synchronized void close(@Nullable Solver keep) {
    closed = true;
    for (Solver solver : started) {
      if (solver != keep) {
        solver.kill();
      }
    }
  }

  /** A guess cannot stand in for the formula, so it runs only in a race. */
  private boolean joinsPredicates(Strategy strategy) {
    return strategy == Strategy.RESEED
        || (strategy.isGuess()
            && !single
            && run.settings().breaking.strategies().contains(strategy));
  }

  private @Nullable Challenger broken(LiveQuery live, Breaker source, Entrant entrant)
      throws IOException {
    if (hasFailed(entrant.strategy())) {
      return null;
    }
    keepAsSpare(solver());
    List<Command> predicates = source.newPredicates(entrant.strategy(), engine(entrant));
    if (predicates.isEmpty()) {
      return null;
    }
    // Beside false the user's assertions change nothing, and a large CNF takes seconds to read.
    boolean refuted = predicates.get(0).text().strip().equals("(assert false)");
    List<Command> formula = refuted ? live.bodyWithoutAssertions() : live.body();
    formula.addAll(predicates);
    return lane(entrant, live.prologue(), formula, live.check());
  }

  private @Nullable Challenger reseeded(LiveQuery live) throws IOException {
    int seed;
    synchronized (this) {
      if (!mayReseed()) {
        return null;
      }
      seed = ++seeds;
    }
    List<Command> options = live.prologue();
    options.add(Command.of(run.dialect().reseed(seed)));
    return lane(Pacing.reseed(seed, nonlinear), options, live.shuffledBody(seed), live.check());
  }

  private Challenger lane(
      Entrant entrant, List<Command> options, List<Command> formula, Command check)
      throws IOException {
    lanes++;
    formula.add(Command.of(engine(entrant)));
    return new Challenger(entrant, solver(), options, formula, check);
  }

  /** Only a race, where the plain lane goes on beside it, can afford to try another engine. */
  private String engine(Entrant entrant) {
    return !single && entrant.otherEngine() ? run.dialect().otherEngine() : "";
  }

  private synchronized boolean hasFailed(Strategy strategy) {
    return failed.contains(strategy);
  }

  private boolean mayReseed() {
    return seeds < seedLimit && reseedFailures < Pacing.RESEED_FAILURES;
  }

  private synchronized @Nullable Place nextPlace() {
    return queue.pollFirst();
  }

  private synchronized void keepAsSpare(Solver solver) {
    spare = solver;
  }

  private synchronized Solver solver() throws IOException {
    if (closed) {
      throw new IOException("the contest is over");
    }
    Solver solver = spare;
    spare = null;
    if (solver == null) {
      solver = run.solvers().start();
      started.add(solver);
    }
    return solver;
  }
}
