package symbreak.engine.process;

import java.io.File;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;

/** Command lines for worker processes, which run on the same Java as we do. */
public final class Jvm {
  private Jvm() {}

  static String program() {
    return System.getProperty("java.home") + "/bin/java";
  }

  /**
   * Everything up to the main class. The JVM is told to keep out of the way: no signal handlers, no
   * files, no text on stdout, and little address space, which competitions limit.
   */
  public static List<String> command(String classPath, String... flags) {
    List<String> command = new ArrayList<>();
    command.add(program());
    command.addAll(
        List.of(
            "-Xrs",
            "-Xshare:auto",
            "-Xlog:disable",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-XX:+DisableAttachMechanism",
            "-XX:+DisplayVMOutputToStderr",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash",
            "-XX:CompressedClassSpaceSize=32m",
            "-XX:ReservedCodeCacheSize=48m"));
    command.addAll(List.of(flags));
    command.add("-cp");
    command.add(classPath);
    return command;
  }

  /** The class path that holds these classes, whichever loader the host application uses. */
  public static String classPathOf(Class<?>... classes) {
    List<String> entries = new ArrayList<>();
    for (Class<?> member : classes) {
      try {
        entries.add(
            new File(member.getProtectionDomain().getCodeSource().getLocation().toURI()).getPath());
      } catch (URISyntaxException | IllegalArgumentException e) {
        entries.add(System.getProperty("java.class.path"));
      }
    }
    return String.join(File.pathSeparator, entries);
  }
}
