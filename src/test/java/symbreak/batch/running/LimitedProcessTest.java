package symbreak.batch.running;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import symbreak.batch.running.LimitedProcess.Usage;
import symbreak.batch.store.RunLimits;
import symbreak.batch.sweep.Sweeps;

@EnabledOnOs(OS.LINUX)
class LimitedProcessTest {
  private static final RunLimits AMPLE = new RunLimits(60, null, 4096);
  private static final int KILLED = 137;

  @TempDir Path folder;
  private final List<String> lines = new CopyOnWriteArrayList<>();

  private Usage run(RunLimits limits, String script) throws Exception {
    return new LimitedProcess(limits, lines::add, lines::add)
        .run(List.of("sh", "-c", script, "sh", folder.resolve("pid").toString()), "");
  }

  @Test
  void countsTheTimeOfAKilledLaneThatNobodyWaitsFor() throws Exception {
    // The kernel kills the orphan after one second of CPU time, and its end closes the pipe.
    Usage usage = run(AMPLE, "(sh -c 'ulimit -t 1; while :; do :; done' &) | cat");
    assertEquals(1, usage.cpuSeconds(), 0.25);
  }

  @Test
  void countsAWaitedForChildOnce() throws Exception {
    Usage usage = run(AMPLE, "sh -c 'ulimit -t 1; while :; do :; done'; sleep 0.2; exit 7");
    assertEquals(1, usage.cpuSeconds(), 0.25);
    assertEquals(7, usage.exitCode());
  }

  @Test
  void theMemoryLimitIsOnTheSumOfAllProcesses() throws Exception {
    String holds40Mb = "dd if=/dev/zero bs=40M count=1 | sleep 30";
    Usage usage = run(new RunLimits(20, null, 60), holds40Mb + " & " + holds40Mb);
    assertEquals(KILLED, usage.exitCode());
    assertTrue(usage.peakMemoryMb() > 60 && usage.peakMemoryMb() < 100, usage::toString);
  }

  @Test
  void theCpuLimitStopsARun() throws Exception {
    Usage usage = run(new RunLimits(60, 0.3, 4096), "while :; do :; done");
    assertEquals(KILLED, usage.exitCode());
    assertTrue(usage.cpuSeconds() > 0.3 && usage.wallSeconds() < 60, usage::toString);
  }

  @Test
  void theWallLimitAlsoKillsAChildInAnotherSession() throws Exception {
    Usage usage = run(new RunLimits(1, null, 4096), "setsid sleep 300 & echo $! >\"$1\"; wait");
    assertEquals(KILLED, usage.exitCode());
    Sweeps.await("the child's end", () -> Sweeps.hasEnded(folder.resolve("pid")));
  }

  @Test
  void nothingOutlivesARunThatEndsByItself() throws Exception {
    run(AMPLE, "sleep 300 & echo $! >\"$1\"; printf sat");
    assertEquals(List.of("sat"), lines.stream().filter(line -> !line.isEmpty()).toList());
    Sweeps.await("the child's end", () -> Sweeps.hasEnded(folder.resolve("pid")));
  }
}
