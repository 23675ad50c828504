package symbreak.engine.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * The solver that runs when the user names none: a z3 on PATH if that is newer than the embedded
 * one.
 */
public final class DefaultBackend {
  /** Overrides the choice, with {@code embedded} or the path of a z3. */
  public static final String VARIABLE = "SYMBREAK_Z3";

  public static final String EMBEDDED = "embedded";
  private static final String BANNER = "Z3 version ";
  private static final int PATIENCE_SECONDS = 5;

  private DefaultBackend() {}

  /** As {@code --backend} takes it. */
  public static String name() {
    if (isOverridden()) {
      return System.getenv(VARIABLE);
    }
    String path = Executables.find("z3");
    return path != null && isNewer(versionOf(path)) ? new File(path).getAbsolutePath() : EMBEDDED;
  }

  private static boolean isNewer(String version) {
    return Arrays.compare(Versions.numbersIn(version), Versions.numbersIn(Z3Bundle.Z3_VERSION)) > 0;
  }

  public static boolean isOverridden() {
    String chosen = System.getenv(VARIABLE);
    return chosen != null && !chosen.isEmpty();
  }

  /** Its name, with the version of a z3. */
  public static String describe(Backend backend) {
    if (!(backend.program() instanceof Program.Installed)) {
      return backend.name()
          + (backend.dialect() == Dialect.EMBEDDED ? " Z3 " + Z3Bundle.Z3_VERSION : "");
    }
    return (backend.path()
            + " "
            + (backend.dialect() == Dialect.Z3 ? versionOf(backend.path()) : ""))
        .strip();
  }

  /** Empty if it does not tell. It is asked again only when its file has changed. */
  private static String versionOf(String path) {
    File program = new File(path);
    String stamp =
        program.getAbsolutePath() + "\n" + program.length() + " " + program.lastModified() + "\n";
    Path note = null;
    try {
      note =
          NativeCache.root()
              .resolve("version-" + Integer.toHexString(program.getAbsolutePath().hashCode()));
      try (InputStream in = new FileInputStream(note.toFile())) {
        String known = new String(in.readAllBytes(), UTF_8);
        if (known.startsWith(stamp) && known.endsWith("\n")) {
          return known.substring(stamp.length()).strip();
        }
      }
    } catch (IOException | RuntimeException e) {
      // There is no note yet, or no cache.
    }
    String version = ask(path);
    try {
      if (note != null && !version.isEmpty()) {
        Files.writeString(note, stamp + version + "\n");
      }
    } catch (IOException e) {
      // It is asked again next time.
    }
    return version;
  }

  private static String ask(String path) {
    ProcessBuilder builder =
        new ProcessBuilder(path, "--version").redirectError(ProcessBuilder.Redirect.DISCARD);
    // It may be a script that calls symbreak, which must not ask again.
    builder.environment().put(VARIABLE, EMBEDDED);
    try {
      Process process = Launch.start(builder);
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        return "";
      }
      String banner = new String(process.getInputStream().readAllBytes(), UTF_8);
      return banner.startsWith(BANNER) ? banner.substring(BANNER.length()).split("\\s", -1)[0] : "";
    } catch (IOException e) {
      return "";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return "";
    }
  }
}
