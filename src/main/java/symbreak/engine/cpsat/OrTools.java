package symbreak.engine.cpsat;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import symbreak.engine.process.Bundle;

/** The native libraries of OR-Tools for this platform, which are a folder in a jar of their own. */
enum OrTools implements Bundle {
  BUNDLE;

  private static final String VERSION = "9.15.6755";
  private static final String LIBRARY = System.mapLibraryName("jniortools");
  private static final String PLATFORM =
      (System.getProperty("os.name").startsWith("Mac") ? "ortools-darwin-" : "ortools-linux-")
          + System.getProperty("os.arch").replaceFirst("amd64|x86_64", "x86-64");

  static Path library(Path folder) {
    return folder.resolve(LIBRARY);
  }

  @Override
  public String title() {
    return "OR-Tools";
  }

  @Override
  public String folderName() {
    return PLATFORM + "-" + VERSION;
  }

  @Override
  public Map<String, String> resources() throws IOException {
    URL library = OrTools.class.getResource("/" + PLATFORM + "/" + LIBRARY);
    if (library == null || !(library.openConnection() instanceof JarURLConnection connection)) {
      throw new IOException("there is no " + PLATFORM + " on the class path");
    }
    connection.setUseCaches(false);
    try (JarFile jar = connection.getJarFile()) {
      return jar.stream()
          .map(JarEntry::getName)
          .filter(name -> name.matches(PLATFORM + "/[^/]+"))
          .collect(
              Collectors.toMap(name -> name.substring(PLATFORM.length() + 1), name -> "/" + name));
    }
  }

  @Override
  public List<String> command(Path folder) {
    return CpSatWorker.command(folder);
  }
}
