package symbreak.engine.process;

import java.io.File;
import java.io.IOException;

/** Whether a person is watching. */
public final class Terminal {
  public static final int STDIN = 0;
  public static final int STDOUT = 1;
  public static final int STDERR = 2;

  private Terminal() {}

  /** {@link System#console} says nothing of stderr, and from Java 22 on nothing of terminals. */
  public static boolean isBehind(int descriptor) {
    try {
      String device = new File("/proc/self/fd/" + descriptor).getCanonicalPath();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return false;
    }
  }
}
