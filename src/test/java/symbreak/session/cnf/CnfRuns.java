package symbreak.session.cnf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.format.dimacs.Cnf;
import symbreak.portfolio.Portfolio;
import symbreak.session.ProofFile;
import symbreak.session.Settings;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.testing.Programs;

/** Runs on CNFs within this JVM. */
public final class CnfRuns {
  private CnfRuns() {}

  public record Ran(int exitCode, String stdout, String stderr, Map<String, String> statistics) {
    public String winner() {
      return statistics.get("winner");
    }

    public int lanes() {
      return Integer.parseInt(statistics.get("lanes-started"));
    }

    /** The true variables of the {@code v} line. */
    public BitSet model() {
      BitSet model = new BitSet();
      Arrays.stream(stdout.substring(stdout.indexOf("\nv ") + 3).strip().split(" "))
          .mapToInt(Integer::parseInt)
          .filter(literal -> literal > 0)
          .forEach(model::set);
      return model;
    }
  }

  public static Settings.Builder on(String name) throws IOException {
    if (!name.equals("embedded") && !name.equals("smtinterpol")) {
      Programs.require(name.split(" ", -1)[0]);
    }
    return Settings.builder().backend(Backend.named(name)).jobs(2).timeoutMillis(60_000);
  }

  /** A shell script as the backend, in a file of this name. */
  public static Settings.Builder onScript(Path file, String body) throws IOException {
    Programs.require("cadical");
    Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true);
    return on("embedded").backend(Backend.named(file.toString()));
  }

  public static Portfolio only(String... strategies) {
    return new Portfolio(List.of(strategies), List.of(), true, BreakingOptions.DEFAULT);
  }

  public static Cnf parse(String text) throws IOException {
    return Cnf.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "test", warning -> {});
  }

  public static Ran run(Settings.Builder settings, Cnf cnf)
      throws IOException, InterruptedException {
    return run(settings, cnf, null);
  }

  public static Ran run(Settings.Builder settings, Cnf cnf, @Nullable Path proof)
      throws IOException, InterruptedException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    ProofFile file =
        proof == null
            ? settings.build().certificate()
            : ProofFile.forProof(proof.toString(), "/no/such/input");
    try (CnfSolving solving =
        new CnfSolving(settings.build(), SolutionLines.COMPETITION, file, Clock.now())) {
      int exitCode = solving.run(cnf, true, out, errors);
      return new Ran(exitCode, out.toString(UTF_8), errors.toString(UTF_8), solving.statistics());
    }
  }
}
