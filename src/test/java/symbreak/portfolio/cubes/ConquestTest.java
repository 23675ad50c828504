package symbreak.portfolio.cubes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.batch.cubes.CubeFile;
import symbreak.engine.CubeSolver;
import symbreak.engine.Finding;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Status;
import symbreak.format.smtlib.Checks;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.orbits.Cube;
import symbreak.symmetry.orbits.Splitter;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;

/** The scheduler on real solvers, some of whose checks are held up, killed or given up. */
class ConquestTest {
  private static final BreakingOptions OPTIONS = Splitter.options(BreakingOptions.DEFAULT, false);

  /** What happens in place of a check; null to let it go on. */
  private interface Mishap {
    @Nullable Status strike(Cube cube, Semaphore aborts) throws IOException, InterruptedException;
  }

  private final Map<Integer, Status> recorded = new TreeMap<>();
  private int given;

  @ParameterizedTest
  @CsvSource({"5,4,UNSAT", "4,4,SAT"})
  void aCubeThatRunsLongIsSplit(int pigeons, int holes, Status expected) throws Exception {
    Conquest.Ending ending =
        run(
            Pigeons.cnf(pigeons, holes),
            200,
            (cube, aborts) -> {
              if (cube.literals().size() <= 2) {
                aborts.acquire();
                throw new IOException("aborted");
              }
              return null;
            });
    assertEquals(expected, ending.answer());
    assertTrue(ending.splits() > 0);
    assertTrue(recorded.containsValue(expected));
    assertTrue(expected == Status.SAT || recorded.size() == given);
  }

  @Test
  void aCubeWhoseSolverDiesIsRunAgain() throws Exception {
    Set<List<String>> tried = ConcurrentHashMap.newKeySet();
    Mishap diesOnce =
        (cube, aborts) -> {
          if (tried.add(cube.texts())) {
            throw new IOException("killed");
          }
          return null;
        };
    assertEquals(Status.SAT, run(Pigeons.cnf(4, 4), Clock.NEVER, diesOnce).answer());
  }

  @Test
  void aCubeOnWhichEverySolverDiesFailsTheRun() {
    Mishap dies =
        (cube, aborts) -> {
          throw new IOException("killed");
        };
    assertThrows(IOException.class, () -> run(Pigeons.cnf(5, 4), Clock.NEVER, dies));
    assertEquals(Map.of(), recorded);
  }

  @Test
  void oneUnknownSpoilsTheRefutation() throws Exception {
    AtomicBoolean first = new AtomicBoolean(true);
    Mishap givesUpOnce = (cube, aborts) -> first.getAndSet(false) ? Status.UNKNOWN : null;
    assertEquals(Status.UNKNOWN, run(Pigeons.cnf(5, 4), Clock.NEVER, givesUpOnce).answer());
    assertEquals(given - 1, Collections.frequency(recorded.values(), Status.UNSAT));
  }

  @Test
  void bothJobsWorkAtOnce() throws Exception {
    CountDownLatch both = new CountDownLatch(2);
    Mishap meets =
        (cube, aborts) -> {
          both.countDown();
          return both.await(1, TimeUnit.MINUTES) ? null : Status.UNKNOWN;
        };
    assertEquals(Status.UNSAT, run(Pigeons.cnf(5, 4), Clock.NEVER, meets).answer());
  }

  private Conquest.Ending run(String cnf, long patience, Mishap mishap) throws Exception {
    CubeFile file = CubeFile.read(cnf.getBytes(StandardCharsets.UTF_8), "test", Checks::only);
    List<Cube> cubes = new Splitter(Cube.whole(file.query()), OPTIONS).parts(3);
    given = cubes.size();
    try (Solvers solvers = new Solvers(Backend.named(Programs.require("z3")), 0, "")) {
      List<CubeSolver> unlucky =
          file.solvers(solvers, 2).stream()
              .<CubeSolver>map(real -> new Unlucky(real, mishap))
              .toList();
      return new Conquest(
              cubes,
              unlucky,
              OPTIONS,
              patience,
              (cube, answer, millis, solver) -> recorded.put(cube, answer))
          .run(Clock.NEVER);
    }
  }

  private record Unlucky(CubeSolver real, Mishap mishap, Semaphore aborts) implements CubeSolver {
    @Override
    public Finding finding() {
      return real.finding();
    }

    Unlucky(CubeSolver real, Mishap mishap) {
      this(real, mishap, new Semaphore(0));
    }

    @Override
    public Status solve(Cube cube) throws IOException, InterruptedException {
      aborts.drainPermits();
      Status instead = mishap.strike(cube, aborts);
      return instead == null ? real.solve(cube) : instead;
    }

    @Override
    public void abort() {
      aborts.release();
      real.abort();
    }

    @Override
    public void close() {
      real.close();
    }
  }
}
