package symbreak.engine.process;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A folder with Z3's native libraries and the worker's classes, unpacked once per user. We run code
 * from it, so it is used only if it belongs to the user and nobody else can enter it. It appears by
 * an atomic rename, after Z3 has been seen to load from it.
 */
public final class NativeCache {
  private static final String Z3_VERSION = "4.14.1";
  private static final String WORKER_RESOURCES = "/META-INF/symbreak-worker/";
  private static final List<String> WORKER_CLASSES =
      List.of(
          "symbreak/worker/Z3Worker.class",
          "tools/aqua/turnkey/support/TurnKey.class",
          "com/microsoft/z3/Native.class",
          "com/microsoft/z3/Native$StringPtr.class");
  private static final List<String> LIBRARIES = List.of("z3", "z3java");

  private final Watchdog watchdog;

  NativeCache(Watchdog watchdog) {
    this.watchdog = watchdog;
  }

  /**
   * The cached folder; failing that, a temporary one that the watchdog removes; null if Z3 does not
   * load from anywhere.
   */
  @Nullable Path locate() {
    try {
      return cached();
    } catch (IOException | RuntimeException unusable) {
      String temporary = System.getenv("TMPDIR");
      String fallback = System.getProperty("java.io.tmpdir");
      for (String place : List.of(temporary == null ? fallback : temporary, fallback, "/dev/shm")) {
        try {
          return unpackInto(Path.of(place));
        } catch (IOException | RuntimeException e) {
          // Read-only, full or mounted noexec: try the next place.
        }
      }
      return null;
    }
  }

  /** The command that starts the worker from a folder of this kind. */
  static List<String> workerCommand(Path folder) {
    List<String> command =
        Jvm.command(folder.toString(), "-Xint", "-Xmx16m", "-XX:ReservedCodeCacheSize=8m");
    command.add("symbreak.worker.Z3Worker");
    command.addAll(libraries(folder));
    return command;
  }

  /** The paths of the native libraries in such a folder, in the order to load them. */
  public static List<String> libraries(Path folder) {
    List<String> paths = new ArrayList<>();
    for (String library : LIBRARIES) {
      paths.add(folder.resolve(System.mapLibraryName(library)).toString());
    }
    return paths;
  }

  private Path cached() throws IOException {
    Path root = cacheHome().resolve("symbreak");
    if (!Files.exists(root)) {
      Files.createDirectories(root, PosixFilePermissions.asFileAttribute(ownerOnly()));
    }
    requirePrivate(root);
    Path folder = root.resolve("z3-" + Z3_VERSION + "-" + architecture() + "-" + workerChecksum());
    if (isComplete(folder)) {
      return folder;
    }
    Path fresh = unpackInto(root);
    try {
      if (!isComplete(folder)) {
        delete(folder.toFile(), false);
        Files.move(fresh, folder, StandardCopyOption.ATOMIC_MOVE);
      }
      return folder;
    } catch (IOException lostTheRace) {
      return fresh;
    }
  }

  private static Path cacheHome() {
    String chosen = System.getenv("XDG_CACHE_HOME");
    if (chosen != null && chosen.startsWith("/")) {
      return Path.of(chosen);
    }
    String home = System.getenv("HOME");
    Path folder = Path.of(home == null ? System.getProperty("user.home") : home, ".cache");
    if (!folder.isAbsolute()) {
      throw new IllegalStateException("the user has no home folder");
    }
    return folder;
  }

  private static void requirePrivate(Path root) throws IOException {
    PosixFileAttributes attributes =
        Files.readAttributes(root, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    if (!attributes.isDirectory()
        || !attributes.owner().getName().equals(System.getProperty("user.name"))
        || !ownerOnly().containsAll(attributes.permissions())) {
      throw new IOException(root + " is not private");
    }
  }

  private static Set<PosixFilePermission> ownerOnly() {
    return PosixFilePermissions.fromString("rwx------");
  }

  /** Cache cleaners remove single files. */
  private static boolean isComplete(Path folder) {
    for (String file : files()) {
      if (folder.resolve(file).toFile().length() == 0) {
        return false;
      }
    }
    return true;
  }

  private static List<String> files() {
    List<String> files = new ArrayList<>(WORKER_CLASSES);
    for (String library : LIBRARIES) {
      files.add(System.mapLibraryName(library));
    }
    return files;
  }

  private Path unpackInto(Path parent) throws IOException {
    Path folder = Files.createTempDirectory(parent.toAbsolutePath(), "symbreak-");
    watchdog.removeAtEnd(folder.toString());
    String system = System.getProperty("os.name").startsWith("Mac") ? "osx" : "linux";
    String libraries = "/com/microsoft/z3/" + system + "/" + architecture() + "/";
    try {
      for (String file : files()) {
        Path target = folder.resolve(file);
        Files.createDirectories(target.getParent());
        String source = WORKER_CLASSES.contains(file) ? WORKER_RESOURCES : libraries;
        try (InputStream in = resource(source + file)) {
          Files.copy(in, target);
        }
      }
      requireLoadable(folder);
      return folder;
    } catch (IOException e) {
      delete(folder.toFile(), true);
      throw e;
    }
  }

  private static void requireLoadable(Path folder) throws IOException {
    Process trial =
        new ProcessBuilder(workerCommand(folder))
            .redirectInput(new File("/dev/null"))
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
    try {
      if (trial.waitFor() != 0) {
        throw new IOException("Z3 does not load from " + folder);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  /** A folder that is not ours alone is left as soon as another start has completed it. */
  private static void delete(File file, boolean ours) {
    File[] children = file.listFiles();
    if (children != null) {
      if (!ours && isComplete(file.toPath())) {
        return;
      }
      for (File child : children) {
        delete(child, true);
      }
    }
    file.delete();
  }

  private static String architecture() {
    String name = System.getProperty("os.arch");
    return name.equals("x86_64") ? "amd64" : name;
  }

  private static String workerChecksum() throws IOException {
    CRC32 checksum = new CRC32();
    for (String file : WORKER_CLASSES) {
      try (InputStream in = resource(WORKER_RESOURCES + file)) {
        checksum.update(in.readAllBytes());
      }
    }
    return Long.toHexString(checksum.getValue());
  }

  private static InputStream resource(String name) throws IOException {
    // Asking the module searches the class path only; asking the class opens the JDK's image first.
    InputStream in = NativeCache.class.getModule().getResourceAsStream(name);
    if (in == null) {
      throw new IOException(name + " is not on the class path");
    }
    return in;
  }
}
