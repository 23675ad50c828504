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
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A folder with the files of a {@link Bundle}, unpacked once per user. We run code from it, so it
 * is used only if it belongs to the user and nobody else can enter it. It appears by an atomic
 * rename, after the libraries have been seen to load from it.
 */
final class NativeCache {
  private final Watchdog watchdog;

  private final Bundle bundle;

  NativeCache(Watchdog watchdog, Bundle bundle) {
    this.bundle = bundle;
    this.watchdog = watchdog;
  }

  /**
   * The cached folder; failing that, a temporary one that the watchdog removes; null if they do not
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

  /** The cache's own folder, which is the user's alone. */
  static Path root() throws IOException {
    Path root = cacheHome().resolve("symbreak");
    if (!Files.exists(root)) {
      Files.createDirectories(root, PosixFilePermissions.asFileAttribute(ownerOnly()));
    }
    requirePrivate(root);
    return root;
  }

  private Path cached() throws IOException {
    Path root = root();
    Path folder = root.resolve(bundle.folderName());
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
  private boolean isComplete(Path folder) throws IOException {
    for (String file : bundle.resources().keySet()) {
      if (folder.resolve(file).toFile().length() == 0) {
        return false;
      }
    }
    return true;
  }

  private Path unpackInto(Path parent) throws IOException {
    Path folder = Files.createTempDirectory(parent.toAbsolutePath(), "symbreak-");
    watchdog.removeAtEnd(folder.toString());
    try {
      for (Map.Entry<String, String> file : bundle.resources().entrySet()) {
        Path target = folder.resolve(file.getKey());
        Files.createDirectories(target.getParent());
        try (InputStream in = resource(file.getValue())) {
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

  private void requireLoadable(Path folder) throws IOException {
    Process trial =
        Launch.start(
            new ProcessBuilder(bundle.command(folder))
                .redirectInput(new File("/dev/null"))
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD));
    try {
      if (trial.waitFor() != 0) {
        throw new IOException(bundle.title() + " does not load from " + folder);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  /** A folder that is not ours alone is left as soon as another start has completed it. */
  private void delete(File file, boolean ours) throws IOException {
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

  static InputStream resource(String name) throws IOException {
    // Asking the module searches the class path only; asking the class opens the JDK's image first.
    InputStream in = NativeCache.class.getModule().getResourceAsStream(name);
    if (in == null) {
      throw new IOException(name + " is not on the class path");
    }
    return in;
  }
}
