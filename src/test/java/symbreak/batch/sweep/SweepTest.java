package symbreak.batch.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static symbreak.batch.sweep.Sweeps.SAT;
import static symbreak.batch.sweep.Sweeps.UNSAT;
import static symbreak.batch.sweep.Sweeps.assertContains;
import static symbreak.batch.sweep.Sweeps.columns;
import static symbreak.batch.sweep.Sweeps.expect;
import static symbreak.batch.sweep.Sweeps.write;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.batch.store.Configuration;
import symbreak.batch.store.ResultLog;
import symbreak.batch.store.RunLimits;
import symbreak.testing.Programs;

/** Runs {@code symbreak sweep} as a user does. */
@EnabledOnOs(OS.LINUX)
class SweepTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void prepare() {
    Programs.require("z3");
    out = folder.resolve("out");
  }

  private ProcessBuilder sweep(String... options) {
    return Sweeps.sweep(folder, "60", options);
  }

  /** A sweep with one solver: z3 after some lines of shell, which see the file as $1. */
  private ProcessBuilder sweepZ3After(String lines, String... options) throws IOException {
    write(
        folder.resolve("z3.sh"), "[ \"$1\" = --version ] || { " + lines + "; }\nexec z3 \"$1\"\n");
    ProcessBuilder command = sweep("--solver", "z3=sh z3.sh", "--compare", "z3");
    command.command().addAll(List.of(options));
    return command;
  }

  @Test
  void recordsEachBuiltInConfigurationAndEachSweptValue() throws IOException {
    write(folder.resolve("in/a.smt2"), UNSAT);
    expect(
        0, sweep("--compare=plain,default,paper,reseed", "--backend=z3", "--switch-after=1,50%"));
    assertEquals(
        List.of(
            "plain|symbreak --schedule plain --backend z3",
            "default|symbreak --backend z3",
            "paper:switch-after=1|symbreak --preset paper --backend z3 --switch-after 1",
            "paper:switch-after=50%|symbreak --preset paper --backend z3 --switch-after 50%",
            "reseed|symbreak --strategies reseed --backend z3"),
        columns(out, "config", "options"));
    for (Map<String, String> row : Sweeps.csv(out)) {
      assertEquals("solved", row.get("outcome"), row::toString);
      assertEquals("unsat", row.get("answer"));
      assertFalse(row.get("winner").isEmpty());
      assertContains(row.get("solver_version"), "Z3 version");
      assertTrue(Double.parseDouble(row.get("cpu_seconds")) > 0);
      assertTrue(Double.parseDouble(row.get("peak_memory_mb")) > 10);
    }
  }

  @Test
  void otherSolversJoinEachRaceAndAChangeOfThemIsNoticed() throws IOException {
    Programs.require("cvc5");
    write(folder.resolve("in/a.smt2"), UNSAT);
    expect(0, sweep("--compare=plain,no-symmetry", "--backend=z3", "--also=cvc5"));
    assertEquals(
        List.of(
            "solved|symbreak --schedule plain --backend z3",
            "solved|symbreak --symmetry off --backend z3 --also cvc5"),
        columns(out, "outcome", "options"));
    assertContains(columns(out, "solver_version").get(1), "cvc5");
    String stderr = expect(0, sweep("--compare=plain,no-symmetry", "--backend=z3")).stderr();
    assertContains(stderr, "the options of no-symmetry changed");
    assertContains(stderr, "1 done, 1 to run");
  }

  @Test
  void aRaceIsGivenItsJobsSoThatItDoesNotYield() {
    Configuration race = new Configuration("default", false, List.of(), 2, "");
    assertEquals(
        "/usr/bin/env SYMBREAK_Z3=embedded /bin/sh symbreak --stats --timeout 9 --jobs 2 a.smt2",
        String.join(" ", race.command("symbreak", new RunLimits(9, null, 1), "a.smt2")));
  }

  @Test
  void everyKindOfFileGetsItsRow() throws IOException {
    write(folder.resolve("in/a \"quoted\", $(odd)\nname.smt2"), SAT);
    write(folder.resolve("in/b.cnf"), "p cnf 1 2\n1 0\n-1 0\n");
    try (OutputStream packed =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("in/c.smt2.gz")))) {
      packed.write(UNSAT.getBytes(StandardCharsets.UTF_8));
    }
    Files.createSymbolicLink(folder.resolve("in/d.smt2"), folder.resolve("nowhere"));
    write(folder.resolve("in/e.smt2"), "");
    write(folder.resolve("in/f.smt2"), Sweeps.script("QF_LIA", "unsat", "undeclared"));
    write(folder.resolve("in/g.smt2"), "(check-sat)(assert false)(check-sat)");
    String stdout =
        expect(0, sweep("--solver", "z3=z3 -T:{timeout} {file}", "--compare=z3")).stdout();
    assertEquals(
        List.of(
            "in/a \"quoted\", $(odd)\nname.smt2|solved|sat",
            "in/b.cnf|solved|unsat",
            "in/c.smt2.gz|solved|unsat",
            "in/d.smt2|unreadable|",
            "in/e.smt2|unreadable|",
            "in/f.smt2|error|",
            "in/g.smt2|solved|sat unsat"),
        columns(out, "file", "outcome", "answer"));
    assertEquals(
        List.of("no such file", "no check-sat command"), columns(out, "message").subList(3, 5));
    assertContains(stdout, "unknown constant undeclared");
  }

  @Test
  void resumesAfterSigkillWithNothingLostOrRepeated() throws Exception {
    for (String name : List.of("a", "b", "c", "d")) {
      write(folder.resolve("in/" + name + ".smt2"), SAT);
    }
    ProcessBuilder command =
        sweepZ3After(
            "case $1 in *c.smt2) [ -e pid ] || { echo $$ >p; mv p pid; exec sleep 300; } ;; esac;"
                + " basename \"$1\" >>ran",
            "--cores=1");
    Process first = command.redirectError(Redirect.DISCARD).start();
    try {
      Sweeps.await("the third run", () -> Files.exists(folder.resolve("pid")));
      assertEquals(2, Sweeps.csv(out).size());
      assertContains(expect(1, command).stderr(), "another sweep is writing");
    } finally {
      // Through the handle, which unlike the Process leaves the pipes alone.
      first.toHandle().destroyForcibly();
    }
    Sweeps.await("the end of the orphaned run", () -> Sweeps.hasEnded(folder.resolve("pid")));
    Path log = out.resolve("runs/local.jsonl");
    Files.writeString(log, "{\"format\":1,\"file\":\"in/c.s", StandardOpenOption.APPEND);

    assertContains(expect(0, command).stderr(), "2 done, 2 to run");
    assertEquals(
        List.of("a.smt2", "b.smt2", "c.smt2", "d.smt2"), Files.readAllLines(folder.resolve("ran")));
    assertEquals(4, ResultLog.read(log, Assertions::fail).size());
    assertEquals(List.of("sat", "sat", "sat", "sat"), columns(out, "answer"));
  }

  @Test
  void aRunThatIsTerminatedTogetherWithTheSweepIsNotAResult() throws Exception {
    write(folder.resolve("in/a.smt2"), SAT);
    ProcessBuilder command = sweepZ3After("[ -e pid ] || { echo $$ >p; mv p pid; kill 0; }");
    Process first = command.redirectError(Redirect.DISCARD).start();
    try {
      Sweeps.await("the run", () -> Files.exists(folder.resolve("pid")));
      Thread.sleep(300);
    } finally {
      first.destroy();
    }
    first.waitFor();
    expect(0, command);
    assertEquals(List.of("solved"), columns(out, "outcome"));
  }

  @Test
  void runsAgainWhatAChangeAffects() throws IOException {
    write(folder.resolve("in/a.smt2"), SAT);
    write(folder.resolve("in/b.smt2"), SAT);
    ProcessBuilder original = sweep("--solver=z3=z3", "--compare=z3");
    expect(0, original);

    write(folder.resolve("in/b.smt2"), UNSAT);
    String stderr = expect(0, original).stderr();
    assertContains(stderr, "in/b.smt2 changed");
    assertContains(stderr, "1 done, 1 to run");
    assertEquals(List.of("sat", "unsat"), columns(out, "answer"));

    stderr = expect(0, sweep("--solver=z3=z3 -smt2", "--compare=z3")).stderr();
    assertContains(stderr, "the options of z3 changed");
    assertContains(stderr, "0 done, 2 to run");
    stderr = expect(0, sweep("--solver=z3=z3 -smt2", "--compare=z3", "--memory=999")).stderr();
    assertContains(stderr, "the limits changed");
    assertContains(stderr, "0 done, 2 to run");
    assertContains(expect(0, original).stderr(), "2 done, 0 to run");
  }

  @Test
  void resumesAFolderOfTheFirstRelease() {
    String released = "src/test/resources/symbreak/batch/release-0.1.0/.";
    expect(0, new ProcessBuilder("cp", "-R", released, folder.toString()));
    String stderr = expect(0, sweep("--compare=plain,default,paper,reseed")).stderr();
    // Only a new version of symbreak or of Z3 is a reason to run anything again.
    assertFalse(stderr.contains("the options of"), stderr);
    assertContains(stderr, stderr.contains("the solver version of") ? "0 done" : "12 done, 0 to");
  }

  @Test
  void aWrongStatusFailsTheSweepAlsoWhenTheSolverAbortsOverIt() throws IOException {
    Programs.require("cvc5");
    write(folder.resolve("in/a.smt2"), Sweeps.script("QF_LIA", "unsat", "(> x 0)"));
    ProcessBuilder command = sweep("--solver=z3=z3", "--solver=cvc5=cvc5", "--compare=z3");
    String shout = "DISAGREEMENT on in/a.smt2: sat by z3, cvc5; unsat by :status";
    assertContains(expect(3, command).stderr(), shout);
    assertContains(expect(3, command).stderr(), shout);
    assertContains(
        expect(3, new ProcessBuilder(Programs.LAUNCHER, "report", out.toString())).stderr(), shout);
  }

  @Test
  void aFailedModelCheckFailsTheSweep() throws IOException {
    write(folder.resolve("in/a.smt2"), SAT);
    write(folder.resolve("liar.sh"), "z3 \"$@\" | sed -u 's/^    1)/    0)/'");
    ProcessBuilder command =
        sweep("--config=c=--check-models", "--compare=c", "--backend=sh liar.sh -in");
    assertContains(expect(3, command).stderr(), "DISAGREEMENT on in/a.smt2 within c");
  }

  @ParameterizedTest
  @CsvSource({"--cores=5, 2", "--cores=4 --pack, 4"})
  void aNarrowRunHoldsTheCoresOfTheWidestUnlessPacked(String options, int expected)
      throws IOException {
    for (String name : List.of("a", "b", "c", "d")) {
      write(folder.resolve("in/" + name + ".smt2"), SAT);
    }
    // Each run waits until enough have started, so a sweep that ran fewer at a time would hang.
    String lines =
        "echo 1 >>events; until [ $(wc -l <events) -ge %d ]; do sleep 0.05; done;"
                .formatted(expected)
            + " sleep 0.2; echo -1 >>events";
    ProcessBuilder command = sweepZ3After(lines, "--solver=wide=z3", "--lanes=wide=2");
    command.command().addAll(List.of(options.split(" ")));
    expect(0, command);
    int running = 0;
    int most = 0;
    for (String change : Files.readAllLines(folder.resolve("events"))) {
      running += Integer.parseInt(change);
      most = Math.max(most, running);
    }
    assertEquals(expected, most);
  }

  @Test
  void eachLimitHasItsOutcome() throws IOException {
    write(folder.resolve("in/cpu.smt2"), SAT);
    write(folder.resolve("in/memory.smt2"), SAT);
    write(folder.resolve("in/wall.smt2"), SAT);
    String lines =
        "case ${1##*/} in cpu*) while :; do :; done ;;"
            + " memory*) dd if=/dev/zero bs=40M count=1 | sleep 300 ;; *) sleep 300 ;; esac";
    ProcessBuilder command = sweepZ3After(lines, "--cpu-limit=0.2", "--memory=20", "--cores=3");
    command.command().set(command.command().indexOf("60"), "3");
    expect(0, command);
    assertEquals(List.of("cpu-limit", "memory-limit", "timeout"), columns(out, "outcome"));
  }

  @Test
  void mistakesAreNamedBeforeAnythingIsWritten() throws IOException {
    write(folder.resolve("in/a.smt2"), SAT);
    Map<List<String>, String> mistakes =
        Map.of(
            List.of("--compare=plian"), "no configuration 'plian'",
            List.of("--config=mine=--cap many"), "--cap takes a whole number",
            List.of("--compare=plain", "--cap=1,2"), "--cap affects none",
            List.of("--compare=plain", "--also=z3"), "--also affects none",
            List.of("--also=./absent"), "--also: ",
            List.of("--solver=s=./absent", "--compare=s"), "configuration s cannot start",
            List.of("--solver=s=z3", "--compare=s", "--logic=QF_BV"), "no file has a logic");
    mistakes.forEach(
        (options, message) -> {
          Programs.Outcome outcome =
              Programs.run(sweep(options.toArray(String[]::new)), new byte[0]);
          assertTrue(outcome.exitCode() != 0);
          assertContains(outcome.stderr(), message);
        });
    assertFalse(Files.exists(out));
  }
}
