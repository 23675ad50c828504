package symbreak.batch.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static symbreak.batch.sweep.Sweeps.assertContains;
import static symbreak.batch.sweep.Sweeps.expect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.sweep.Sweeps;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;

/** Submits to a real Slurm whose arrays hold three tasks at most. */
class SlurmTest {
  private static final String SCRIPT = "scripts/one-node-slurm";

  @TempDir Path cluster;
  @TempDir Path home;

  @BeforeEach
  void start() {
    List.of("munged", "slurmctld", "slurmd", "sbatch", "z3").forEach(Programs::require);
    Programs.Outcome started = Programs.run("", SCRIPT, "start", cluster.toString());
    assumeTrue(
        started.exitCode() == 0 || Boolean.getBoolean("symbreak.requirePrograms"),
        started::toString);
    assertEquals(0, started.exitCode(), started::toString);
  }

  @AfterEach
  void stop() {
    expect(0, new ProcessBuilder(SCRIPT, "stop", cluster.toString()));
  }

  private Programs.Outcome call(int exitCode, ProcessBuilder command) {
    command.environment().put("SLURM_CONF", cluster.resolve("slurm.conf").toString());
    return expect(exitCode, command);
  }

  private String call(String... command) {
    return call(0, new ProcessBuilder(command)).stdout();
  }

  private String reportWhenIdle(Path out) throws Exception {
    Sweeps.await("an empty queue", () -> call("squeue", "--all", "--noheader").isEmpty());
    return call(Programs.LAUNCHER, "report", out.toString());
  }

  @Test
  void aResubmissionRunsOnlyWhatACancelledTaskLeft() throws Exception {
    Path folder = home.resolve("it's 100%a sweep");
    Path out = folder.resolve("out");
    for (int i = 0; i < 5; i++) {
      Sweeps.write(folder.resolve("in/" + i + ".smt2"), Sweeps.UNSAT);
    }
    ProcessBuilder submit =
        Sweeps.sweep(folder, "60", "--compare=plain", "--backend=z3", "--solver=z3=z3", "--slurm");
    ProcessBuilder held = Sweeps.sweep(folder, "60");
    held.command(new ArrayList<>(submit.command()))
        .command()
        .addAll(List.of("--partition=other", "--account=lab", "--sbatch=--hold --comment='a b'"));

    assertContains(call(0, held).stderr(), "submitted job 1 with 3 tasks");
    assertEquals("other lab a b\n", call("squeue", "--all", "--noheader", "--format=%P %a %k"));
    // The job is in a hidden partition, and the user's own view of the queue leaves it out as well.
    submit.environment().put("SQUEUE_STATES", "running");
    assertContains(call(1, submit).stderr(), "job 1 is still working");
    call("scancel", "1_1");
    call("scontrol", "release", "1_0,1_2");
    assertContains(reportWhenIdle(out), "4 of 10 runs missing");
    assertContains(Files.readString(out.resolve("slurm/1/0.log")), "[4/4");

    assertContains(call(0, submit).stderr(), "with 2 tasks");
    assertFalse(reportWhenIdle(out).contains("missing"));
    assertEquals(Collections.nCopies(10, "unsat"), Sweeps.columns(out, "answer"));

    // This is what Slurm does when it requeues a task.
    call(Programs.LAUNCHER, "sweep", "--shard", out.resolve("slurm/1/0.json").toString());
    assertEquals(10, new SweepFolder(out).readResults(Assertions::fail).size());
    assertContains(call(0, submit).stderr(), "nothing to submit");
  }

  @Test
  void aLostCubeIsRunAgainAndASatCancelsTheRest() throws Exception {
    Path input = Sweeps.write(home.resolve("it's 100%a.smt2"), Pigeons.script(4));
    Path out = home.resolve("it's 100%a run");
    List<String> options =
        List.of("--slurm", "--out=" + out, "--backend=z3", "--symmetry=off", input.toString());
    Process killed = cubes(options, "cubes", "--count=6", "--sbatch=--hold").start();
    Sweeps.await("a job", () -> Files.exists(out.resolve("slurm/1/job-id")));
    killed.destroyForcibly().waitFor();
    call("scancel", "1_1");
    call("scontrol", "release", "1_0,1_2");
    Programs.Outcome resumed = call(0, cubes(options, "--strategies", "cubes"));
    assertEquals("unsat\n", resumed.stdout());
    assertContains(resumed.stderr(), "submitted job");
    assertContains(resumed.stderr(), "for 2 cubes");

    // Task 0 has a model at once. Nobody waits for the job, and the others would stay held.
    Sweeps.write(input, "p cnf 2 1\n1 2 0\n");
    Path sat = home.resolve("sat");
    options =
        List.of("--slurm", "--out=" + sat, "--backend=z3", "--symmetry=off", input.toString());
    killed = cubes(options, "cubes", "--prefix=1 2", "--sbatch=--hold").start();
    Sweeps.await("a job", () -> Files.exists(sat.resolve("slurm/1/job-id")));
    killed.destroyForcibly().waitFor();
    call(
        "scontrol",
        "release",
        Files.readString(sat.resolve("slurm/1/job-id")).split(";", 2)[0] + "_0");
    Sweeps.await("an empty queue", () -> call("squeue", "--all", "--noheader").isEmpty());
    assertEquals("s SATISFIABLE\nv 1 -2 \n", call(0, cubes(options, "cubes")).stdout());
    assertEquals(1, new SweepFolder(sat).logFiles().size());
  }

  @Test
  void thePartsOfACountAddUp() throws Exception {
    Path input = Sweeps.write(home.resolve("free.cnf"), "p cnf 9 1\n1 2 3 0\n");
    List<String> options = List.of("--slurm", "--out=" + home.resolve("count"), input.toString());
    Programs.Outcome counted = call(0, cubes(options, "count", "--fix=signs"));
    assertContains(counted.stderr(), "submitted job");
    assertEquals("classes 21\nmodels 448\n", counted.stdout());
  }

  private ProcessBuilder cubes(List<String> options, String... first) {
    ProcessBuilder command = new ProcessBuilder(Programs.LAUNCHER);
    command.command().addAll(List.of(first));
    command.command().addAll(options);
    command.environment().put("SLURM_CONF", cluster.resolve("slurm.conf").toString());
    return command;
  }
}
