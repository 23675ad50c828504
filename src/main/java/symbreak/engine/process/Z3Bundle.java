package symbreak.engine.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/** The embedded Z3's native libraries, and the classes of its worker. */
public enum Z3Bundle implements Bundle {
  BUNDLE;

  static final String Z3_VERSION = "4.14.1";
  private static final String WORKER_RESOURCES = "/META-INF/symbreak-worker/";
  private static final List<String> WORKER_CLASSES =
      List.of(
          "symbreak/worker/Z3Worker.class",
          "tools/aqua/turnkey/support/TurnKey.class",
          "com/microsoft/z3/Native.class",
          "com/microsoft/z3/Native$StringPtr.class");
  private static final List<String> LIBRARIES = List.of("z3", "z3java");

  /** The command that starts the worker from a folder of this kind. */
  @Override
  public List<String> command(Path folder) {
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

  @Override
  public String title() {
    return "the embedded Z3";
  }

  @Override
  public String folderName() throws IOException {
    return "z3-" + Z3_VERSION + "-" + architecture() + "-" + workerChecksum();
  }

  @Override
  public Map<String, String> resources() {
    Map<String, String> files = new LinkedHashMap<>();
    for (String file : WORKER_CLASSES) {
      files.put(file, WORKER_RESOURCES + file);
    }
    String system = System.getProperty("os.name").startsWith("Mac") ? "osx" : "linux";
    for (String library : LIBRARIES) {
      String file = System.mapLibraryName(library);
      files.put(file, "/com/microsoft/z3/" + system + "/" + architecture() + "/" + file);
    }
    return files;
  }

  private static String architecture() {
    String name = System.getProperty("os.arch");
    return name.equals("x86_64") ? "amd64" : name;
  }

  private static String workerChecksum() throws IOException {
    CRC32 checksum = new CRC32();
    for (String file : WORKER_CLASSES) {
      try (InputStream in = NativeCache.resource(WORKER_RESOURCES + file)) {
        checksum.update(in.readAllBytes());
      }
    }
    return Long.toHexString(checksum.getValue());
  }
}
