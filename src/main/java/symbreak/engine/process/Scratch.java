package symbreak.engine.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A private folder for the files of one run. It is made when first needed; the watchdog ends it.
 */
final class Scratch {
  private final Watchdog watchdog;
  private final List<Path> places = new ArrayList<>();
  private @Nullable Path folder;
  private int files;

  Scratch(Watchdog watchdog) {
    this.watchdog = watchdog;
  }

  void keepIn(Path place) {
    places.add(place);
  }

  /** A name that no file has yet. */
  Path newFile(String extension) throws IOException {
    if (folder == null) {
      folder = create();
    }
    return folder.resolve(files++ + extension);
  }

  /** For a folder whose name the watchdog cannot be told. */
  void remove() {
    if (folder != null) {
      File[] left = folder.toFile().listFiles();
      for (File file : left == null ? new File[0] : left) {
        file.delete();
      }
      folder.toFile().delete();
    }
  }

  private Path create() throws IOException {
    if (places.isEmpty()) {
      String usual = System.getProperty("java.io.tmpdir");
      for (String place :
          List.of(Objects.requireNonNullElse(System.getenv("TMPDIR"), usual), usual, "/dev/shm")) {
        places.add(Path.of(place));
      }
    }
    // A random name would cost the start of SecureRandom, and creating fails if the name is taken.
    String name = ".symbreak-" + ProcessHandle.current().pid() + "-" + System.nanoTime();
    for (Path place : places) {
      try {
        Path made =
            Files.createDirectory(
                place.toAbsolutePath().resolve(name),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        watchdog.removeAtEnd(made.toString());
        return made;
      } catch (IOException e) {
        // Missing, read-only or full: try the next place.
      }
    }
    throw new IOException("cannot make a temporary folder in " + places.get(0));
  }
}
