package symbreak.batch.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static symbreak.batch.sweep.Sweeps.assertContains;

import com.google.gson.Gson;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.batch.store.Benchmark;
import symbreak.batch.store.Configuration;
import symbreak.batch.store.Json;
import symbreak.batch.store.Outcome;
import symbreak.batch.store.Plan;
import symbreak.batch.store.ResultLog;
import symbreak.batch.store.RunLimits;
import symbreak.batch.store.RunResult;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.sweep.Sweeps;
import symbreak.testing.Programs;

/** Reports on made-up results whose figures are easy to work out. */
class ReportTest {
  private static final Path RESOURCES = Path.of("src/test/resources/symbreak/batch");
  private static final String MARKUP = "=f/</script><!--<img src=x onerror=document.write(1)>.smt2";
  private static final RunLimits LIMITS = new RunLimits(10, null, 100);
  private static final List<Configuration> CONFIGURATIONS =
      Stream.of("plain", "default", "reseed")
          .map(name -> new Configuration(name, false, List.of(), 1, ""))
          .toList();

  @TempDir Path out;
  private final List<Benchmark> files = new ArrayList<>();

  /** A run is "ANSWER SECONDS LANE", or empty for a timeout. Runs left out are missing. */
  private void add(String name, String status, String... runs) throws IOException {
    files.add(new Benchmark(name, name, "", "QF_NIA", List.of(status), ""));
    SweepFolder folder = new SweepFolder(out);
    for (int i = 0; i < runs.length; i++) {
      Configuration configuration = CONFIGURATIONS.get(i);
      String[] run = (runs[i].isEmpty() ? "unknown 10 none" : runs[i]).split(" ", -1);
      try (ResultLog log = new ResultLog(folder.logFile("shard" + i))) {
        log.append(
            new RunResult(
                Plan.FORMAT,
                name,
                "",
                configuration.name(),
                configuration.fingerprint(LIMITS),
                runs[i].isEmpty() ? Outcome.TIMEOUT : Outcome.SOLVED,
                List.of(run[0]),
                List.of(status),
                Double.parseDouble(run[1]),
                1,
                50,
                Map.of("winner", run[2]),
                "",
                "",
                ""));
      }
    }
    Files.writeString(
        folder.planFile(), Json.line(new Plan(Plan.FORMAT, LIMITS, CONFIGURATIONS, files)));
  }

  private void addSample() throws IOException {
    add("f/all.smt2", "sat", "sat 1 plain", "sat 2 plain", "sat 3 plain");
    add("f/lost.smt2", "unknown", "unsat 9 plain", "", "");
    add("g/chance.smt2", "sat", "", "sat 4 theory", "sat 5 reseed");
    add("g/none.smt2", "sat", "", "", "");
    add(MARKUP, "unsat", "", "unsat 0.5 theory", "");
  }

  /** Writes the page, and returns the text with runs of spaces made single. */
  private String report() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream text = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    Report report = Report.read(out, text);
    report.print(text, Report.Options.DEFAULT);
    report.disagreements().forEach(text::println);
    report.write(Report.Options.DEFAULT);
    return bytes.toString(StandardCharsets.UTF_8).replaceAll(" +", " ").replace("\n ", "\n");
  }

  @Test
  void figuresCoverTheFilesThatAllHaveFinished() throws IOException {
    addSample();
    add("g/unfinished.smt2", "sat", "sat 1 plain");
    String text = report();
    assertContains(text, "2 of 18 runs missing");
    assertContains(
        text,
        """
        config solved sat unsat unique PAR-2 wall s CPU s errors
        plain 2 1 1 1 70.0 40.0 5.0 0
        default 3 2 1 1 46.5 26.5 5.0 0
        reseed 2 2 0 0 68.0 38.0 5.0 0
        virtual best 4 2 2 34.5
        """);
    assertContains(text, "default 2 1 +1 0.664 1 1 +1\nreseed 1 1 0 0.971\n");
    assertContains(text, "plain 2 1 1\nreseed 0 0 1\ntheory 0 2 0\n");
    assertContains(text, "f 2 2 1 1 2\ng 2 0 1 1 1\n");
    assertContains(text, "Lost by default\nf/lost.smt2 unsat in 9.00 s");
    assertEquals(16, Sweeps.csv(out).size());
    assertTrue(Sweeps.columns(out, "file").contains("'" + MARKUP));
  }

  @Test
  void aDisputedAnswerIsNotSolved() throws IOException {
    add("f/known.smt2", "sat", "sat 1 plain", "unsat 1 theory", "");
    add("f/open.smt2", "unknown", "sat 1 plain", "unsat 1 theory", "");
    String text = report();
    assertContains(text, "DISAGREEMENT on f/known.smt2: sat by :status, plain; unsat by default");
    assertContains(text, "DISAGREEMENT on f/open.smt2: sat by plain; unsat by default");
    assertContains(text, "\nplain 1 1 0 1 21.0");
    assertContains(text, "\ndefault 0 0 0 0 40.0");
  }

  @Test
  void damagedRecordsAreSkippedAndNewerOnesRefused() throws IOException {
    addSample();
    Path log = out.resolve("runs/shard0.jsonl");
    Files.writeString(log, "\0\0\n{\"format\":1}\n{\"form", StandardOpenOption.APPEND);
    String text = report();
    assertContains(text, "shard0.jsonl:6: damaged");
    assertContains(text, "shard0.jsonl:7: damaged");
    assertFalse(text.contains("shard0.jsonl:8"));
    assertContains(text, "5 files compared");
    Files.writeString(log, "{\"format\":99}\n");
    assertContains(assertThrows(IOException.class, this::report).getMessage(), "newer symbreak");
  }

  /** The folders were written by earlier builds and must never be edited. */
  @ParameterizedTest
  @ValueSource(strings = {"format-1", "release-0.1.0/out"})
  void readsEarlierFolders(String folder) throws IOException {
    Path stored = RESOURCES.resolve(folder);
    Files.createDirectory(out.resolve("runs"));
    for (String name : List.of("sweep.json", "runs/local.jsonl")) {
      Files.copy(stored.resolve(name), out.resolve(name));
    }
    assertFalse(report().contains("missing"));
    List<Map<String, String>> then = Sweeps.csv(stored);
    List<Map<String, String>> now = Sweeps.csv(out);
    assertEquals(then.size(), now.size());
    for (int i = 0; i < then.size(); i++) {
      assertTrue(now.get(i).entrySet().containsAll(then.get(i).entrySet()), now.get(i)::toString);
    }
  }

  @Test
  void thePageWorksInABrowser() throws IOException {
    Programs.require("chromium");
    addSample();
    for (int i = 0; i < 120; i++) {
      add("h/" + i + ".smt2", "sat", "", "", "");
    }
    report();
    Path page = out.resolve("report.html");
    String driver = Files.readString(RESOURCES.resolve("drive-page.js"));
    Files.writeString(page, "<script>" + driver + "</script>", StandardOpenOption.APPEND);
    Path picture = out.resolve("page.png");
    ProcessBuilder browser =
        new ProcessBuilder(
            "scripts/headless-chromium", "--dump-dom", "--screenshot=" + picture, page.toString());
    String dom = Sweeps.expect(0, browser).stdout();
    Matcher seen = Pattern.compile("data-seen=\"([^\"]*)\"").matcher(dom);
    assertTrue(seen.find(), "the page's script failed");
    String json = URLDecoder.decode(seen.group(1), StandardCharsets.UTF_8);
    assertEquals(
        Map.of(
            "titles", "Solved,Gains against plain,Winning lane,Solved by family,Configurations",
            "hover", MARKUP + "\n  plain: timeout\n  default: unsat 0.50 s (theory)",
            "fastest", MARKUP + ",f/all.smt2,g/chance.smt2",
            "pages", "100,25",
            "filtered", "f/lost.smt2",
            "differing", "3",
            "fetching", "0"),
        new Gson().fromJson(json, Map.class));

    BufferedImage image = ImageIO.read(picture.toFile());
    int[] cactus = image.getRGB(0, 150, image.getWidth() / 2, 300, null, 0, image.getWidth() / 2);
    assertTrue(IntStream.of(cactus).filter(rgb -> rgb == 0xffd55e00).count() > 100, "no curve");
  }
}
