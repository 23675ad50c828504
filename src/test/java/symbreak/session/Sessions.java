package symbreak.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import symbreak.engine.process.Backend;
import symbreak.portfolio.Portfolio;
import symbreak.session.smt.Session;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.testing.Programs;

/** Runs sessions inside the test's JVM. */
public final class Sessions {
  private Sessions() {}

  public record Result(int exitCode, String stdout, String stderr, Map<String, String> statistics) {
    public List<String> answers() {
      return stdout.lines().filter(line -> line.matches("sat|unsat|unknown")).toList();
    }

    public String winner() {
      return statistics.get("winner");
    }

    public int lanes() {
      return Integer.parseInt(statistics.get("lanes-started"));
    }
  }

  /** Default settings on a backend, with a limit that only a hang would reach. */
  public static Settings.Builder on(String name) throws IOException {
    if (name.matches("(z3|cvc4|cvc5)( .*)?")) {
      Programs.require(name.split(" ")[0]);
    }
    Backend backend = Backend.named(name);
    return Settings.builder()
        .backend(backend.isToldOfIncrementalUse() ? backend.withDefault("--incremental") : backend)
        .jobs(2)
        .timeoutMillis(60_000);
  }

  /**
   * Settings.Builder on a shell script. Its {@code $lane} counts the starts from 0, the plain lane,
   * and unless it exits it goes on to be z3.
   */
  public static Settings.Builder onScript(Path folder, String body) throws IOException {
    Path script = folder.resolve("solver");
    Files.writeString(
        script,
        """
        #!/bin/sh
        cd "${0%%/*}" || exit
        z3=%s lane=0
        until mkdir "lane$lane" 2>/dev/null; do lane=$((lane + 1)); done
        echo $$ >"lane$lane/pid"
        %s
        exec $z3 -in
        """
            .formatted(Programs.require("z3"), body));
    script.toFile().setExecutable(true);
    return on(script.toString());
  }

  public static Portfolio only(String... strategies) {
    return new Portfolio(List.of(strategies), List.of(), true, BreakingOptions.DEFAULT);
  }

  public static Result run(Settings.Builder settings, String script)
      throws IOException, InterruptedException {
    return run(new Session(settings.build()), script);
  }

  public static Result run(Session session, String script)
      throws IOException, InterruptedException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode = session.run(new ByteArrayInputStream(script.getBytes(UTF_8)), out, err);
    return new Result(exitCode, out.toString(UTF_8), err.toString(UTF_8), session.statistics());
  }
}
