package symbreak.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import symbreak.testing.Programs;

/** Builds both archives in a fresh clone, removes the clone, and uses them somewhere else. */
@EnabledOnOs(OS.LINUX)
class ArchivesTest {
  private static final String SAT = "(declare-const x Int)(assert (= (* 2 x) 6))(check-sat)";

  @TempDir static Path home;
  private static Path release;
  private static Path competition;
  private static Path pigeons;
  private static JsonObject submission;
  private static String firstStart;

  @BeforeAll
  static void build() throws IOException {
    Stream.of("git", "mvn", "jlink").forEach(Programs::require);
    Path clone = home.resolve("a clone");
    release = home.resolve("my tools/release 1");
    competition = home.resolve("my tools/entry 1");
    // The working tree is committed to a repository of its own, so that edits are tested too.
    shell(
        """
        git init -q --bare "$1/origin.git"
        git --git-dir="$1/origin.git" --work-tree=. add --all
        git --git-dir="$1/origin.git" --work-tree=. -c user.name=test -c user.email= \
          -c commit.gpgsign=false commit -q -m test
        git clone -q "file://$1/origin.git" "$2"
        """,
        home,
        clone);
    firstStart =
        shell("cd /; echo \"$2\" | \"$1/hybrid-runner/symbreak\"; ls \"$1/target\"", clone, SAT);
    shell(
        """
        "$1/scripts/competition-archive"
        mkdir -p "$2" "$3"
        tar -xzf "$1"/target/symbreak-[0-9]*.tar.gz -C "$2" --strip-components=1
        tar -xzf "$1/target/symbreak-competition.tar.gz" -C "$3"
        mv "$1/target/symbreak-competition.tar.gz" "$1"/target/Z3-symbreak*.json "$4"
        rm -rf "$1"
        """,
        clone,
        release,
        competition,
        home);
    submission = submission("Z3-symbreak");
    pigeons = Files.writeString(home.resolve("the pigeons.smt2"), pigeons(16) + "(check-sat)");
  }

  @Test
  void theArchiveHoldsEveryFileThatItsManualNames() {
    String named =
        shell(
            "cat \"$1\"/README.md \"$1\"/docs/*.md | grep -oE '[[:alnum:]_.-]+(/[[:alnum:]_.-]*[[:alnum:]])+'",
            release);
    List<String> ours =
        named
            .lines()
            .map(path -> path.replaceFirst("^\\.\\./", ""))
            .filter(path -> !path.startsWith("target/") && Files.exists(Path.of(path)))
            .toList();
    assertTrue(ours.contains("python/symbreak.py"), named);
    assertEquals(
        List.of(), ours.stream().filter(path -> !Files.exists(release.resolve(path))).toList());
  }

  private static JsonObject submission(String name) throws IOException {
    return JsonParser.parseString(Files.readString(home.resolve(name + ".json"))).getAsJsonObject();
  }

  /** Integers that cannot all differ. Z3 alone does not finish this. */
  private static String pigeons(int count) {
    String each = "(declare-const p%1$d Int)(assert (and (< 0 p%1$d) (< p%1$d " + count + ")))";
    return "(set-logic QF_LIA)"
        + IntStream.range(0, count).mapToObj(each::formatted).collect(Collectors.joining())
        + IntStream.range(0, count)
            .mapToObj(i -> " p" + i)
            .collect(Collectors.joining("", "(assert (distinct", "))"));
  }

  private static String shell(String script, Object... arguments) {
    List<String> command = new ArrayList<>(List.of("bash", "-ec", script, "bash"));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    Programs.Outcome outcome = Programs.run(Map.of(), "", command);
    assertEquals(0, outcome.exitCode(), outcome::toString);
    return outcome.stdout();
  }

  /** Output and errors of a call with no environment but the settings, under a cap of 2 GB. */
  private static String starExec(String configuration, Path problem, String settings) {
    return shell(
        "cd \"$1/bin\"; ulimit -v 2097152; env -i $4 ./starexec_run_$2 \"$3\" \"$5\" 2>&1",
        competition,
        configuration,
        problem,
        settings,
        home);
  }

  private static String smtCompCommand() {
    return competition
        .resolve(submission.getAsJsonArray("command").get(0).getAsString())
        .toString();
  }

  private static String smtComp(String script) throws IOException {
    Path problem = Files.writeString(home.resolve("scrambled.smt2"), script);
    return shell("cd /; env -i \"$1\" \"$2\" 2>&1", smtCompCommand(), problem);
  }

  @Test
  void aCloneAnswersAtItsFirstStartWithoutMakingAnArchive() {
    assertTrue(firstStart.startsWith("sat\n"), firstStart);
    assertFalse(firstStart.contains(".tar.gz"), firstStart);
  }

  @Test
  void theReleaseSolvesThroughALinkAndAsAStandIn() {
    String script =
        """
        ln -s "$1/hybrid-runner/symbreak" "$3/linked"
        cd /
        "$3/linked" --timeout 100 "$2"
        echo "$4" | PATH="$1/hybrid-runner/bin:$PATH" z3 -in
        PATH="$1/hybrid-runner/bin:$PATH" command -v z3 cvc4 cvc5 | grep -c "^$1"
        """;
    assertEquals("unsat\nsat\n3\n", shell(script, release, pigeons, home, SAT));
  }

  @Test
  void theReleaseCompletesOptions() {
    String script =
        """
        set +e
        . "$1/share/bash-completion/completions/symbreak"
        COMP_LINE='symbreak sweep --comp' COMP_WORDS=(symbreak sweep --comp) COMP_CWORD=2
        _complete_symbreak
        echo "${COMPREPLY[@]}"
        """;
    assertEquals("--compare\n", shell(script, release));
  }

  @Test
  void theManualPageRendersWithoutWarnings() {
    Programs.require("man");
    String page = shell("LC_ALL=C man --warnings -M \"$1/share/man\" symbreak 2>&1", release);
    assertTrue(page.startsWith("SYMBREAK(1)") && !page.contains("warning:"), page);
    for (String part : List.of("--schedule NAME", "--cap K", "generate pigeonhole", "--slurm")) {
      assertTrue(page.contains(part), part);
    }
  }

  @Test
  void starExecConfigurationsRunUnderAnAddressSpaceCap() throws IOException {
    String limits = "STAREXEC_WALLCLOCK_LIMIT=100 STAREXEC_CPU_LIMIT=400 STAREXEC_MAX_MEM=2048";
    Path scratch = Files.createDirectory(home.resolve("scratch"));
    assertEquals("unsat\n", starExec("default", pigeons, limits + " TMPDIR=" + scratch));
    assertTrue(Files.isDirectory(scratch.resolve("symbreak")));
    Path twice = Files.writeString(home.resolve("twice.smt2"), SAT + "(assert false)(check-sat)");
    assertEquals("sat\nunsat\n", starExec("paper", twice, limits));
    assertEquals("sat\nunsat\n", starExec("incremental", twice, ""));
  }

  @Test
  void eitherStarExecTimeLimitEndsTheRun() {
    for (String limit : List.of("STAREXEC_WALLCLOCK_LIMIT=2", "STAREXEC_CPU_LIMIT=2.5")) {
      assertEquals("unknown\n", starExec("plain", pigeons, limit));
    }
  }

  @Test
  void smtCompFileTracksGetOnlyWhatTheyAskFor() throws IOException {
    assertEquals("unsat\n", smtComp(pigeons(16) + "(check-sat)(exit)"));
    assertEquals(
        "sat ( (define-fun x () Int 3) ) ",
        smtComp("(set-option :produce-models true)" + SAT + "(get-model)").replaceAll("\\s+", " "));
    String core =
        smtComp(
            """
            (set-option :produce-unsat-cores true)(declare-const p Bool)(declare-const q Bool)
            (assert (! p :named smtcomp1))(assert (! q :named smtcomp2))
            (assert (! (not p) :named smtcomp3))(check-sat)(get-unsat-core)
            """);
    assertEquals(Set.of("unsat", "smtcomp1", "smtcomp3"), Set.of(core.split("[\\s()]+")));
  }

  @Test
  void theParallelTrackHasItsOwnCommand() {
    JsonObject parallel = submission.getAsJsonArray("participations").get(1).getAsJsonObject();
    List<Object> arguments = new ArrayList<>(List.of(competition));
    parallel.getAsJsonArray("command").forEach(word -> arguments.add(word.getAsString()));
    arguments.add(pigeons);
    assertEquals("unsat\n", shell("cd \"$1\"; shift; env -i \"$@\" 2>&1", arguments.toArray()));
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theIncrementalTrackGetsOneLineForEachCommand() throws Exception {
    ProcessBuilder builder = new ProcessBuilder(smtCompCommand()).redirectErrorStream(true);
    builder.environment().clear();
    Process solver = builder.start();
    try (Writer commands = solver.outputWriter(StandardCharsets.UTF_8);
        BufferedReader replies = solver.inputReader(StandardCharsets.UTF_8)) {
      for (String exchange :
          List.of(
              "(set-option :print-success true)|success",
              "(set-logic QF_UF)|success",
              "(push 1)|success",
              "(assert false)|success",
              "(check-sat)|unsat",
              "(pop 1)|success",
              "(check-sat)|sat",
              "(exit)|success")) {
        String[] sides = exchange.split("\\|", 2);
        commands.append(sides[0]).append('\n').flush();
        assertEquals(sides[1], replies.readLine());
      }
      assertEquals(0, solver.waitFor());
    } finally {
      solver.destroyForcibly();
    }
  }

  @Test
  void theEntryRunsOnItsOwnJavaAndMatchesItsSubmission() {
    String script =
        "env -i SYMBREAK_JAVA_OPTS=-XshowSettings:properties \"$1/hybrid-runner/symbreak\" -V 2>&1";
    assertTrue(shell(script, competition).contains("java.home = " + competition + "/runtime"));
    assertEquals(
        shell("sha256sum <\"$1/symbreak-competition.tar.gz\"", home).substring(0, 64),
        submission.getAsJsonObject("archive").getAsJsonObject("h").get("sha256").getAsString());
  }

  @Test
  void theToolInfoModuleRunsTheEntryAndReadsItsAnswer() {
    Programs.require("python3");
    assertEquals(
        "false\ntrue\nERROR\nERROR\n",
        shell(
            "python3 src/test/resources/symbreak/packaging/call_tool_info.py \"$1\" \"$2\"",
            competition,
            pigeons));
  }

  /** The characters and the length are those that StarExec's validator allows. */
  @Test
  void starExecAcceptsTheDescription() throws IOException {
    String description = Files.readString(competition.resolve("starexec_description.txt"));
    assertTrue(description.matches("[^-+<>\"'%;()&\\\\]{1,1024}"), description);
  }

  @Test
  void theBaseSolverIsSubmittedForTheSameTracksAndLogics() throws IOException {
    JsonObject base = submission("Z3-symbreak-base");
    assertEquals("Z3-symbreak", submission.get("name").getAsString());
    assertEquals("Z3-symbreak-base", base.get("name").getAsString());
    assertEquals(submission.get("archive"), base.get("archive"));
    JsonArray entered = submission.getAsJsonArray("participations").deepCopy();
    entered.forEach(participation -> participation.getAsJsonObject().remove("command"));
    assertEquals(entered, base.get("participations"));
    Path command = competition.resolve(base.getAsJsonArray("command").get(0).getAsString());
    assertEquals("sat\n", shell("echo \"$2\" | env -i \"$1\" 2>&1", command, SAT));
  }

  @Test
  void aCopyOfTheEntryWithoutFileTimesWritesNothing() {
    String script =
        """
        cp -R "$1" "$2"
        touch "$2/lib/symbreak.jar"
        echo "$3" | "$2/bin/smtcomp"
        diff <(ls "$1/lib") <(ls "$2/lib")
        ls "$2/lib" | grep -c jsa || true
        """;
    assertEquals("sat\n0\n", shell(script, competition, home.resolve("a job"), SAT));
  }
}
