package symbreak.engine.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds real solvers on PATH, never one of our stand-ins. */
public final class Executables {
  private static final String STAND_IN_MARK = "# symbreak stand-in";
  private static final int HEAD_BYTES = 128;

  private Executables() {}

  /**
   * The first program of this name after the first stand-in on PATH. Failing that, a binary before
   * it: a script there may be the very wrapper that called the stand-in.
   */
  public static @Nullable String find(String name) {
    String path = System.getenv("PATH");
    String further = null;
    String earlier = null;
    boolean passedStandIn = false;
    for (String folder : (path == null ? "/usr/local/bin:/usr/bin:/bin" : path).split(":", -1)) {
      File candidate = new File(folder.isEmpty() ? "." : folder, name);
      if (!isProgram(candidate)) {
        continue;
      }
      String head = head(candidate);
      if (head.contains(STAND_IN_MARK)) {
        if (!passedStandIn && further != null && !head(new File(further)).startsWith("#!")) {
          earlier = further;
        }
        further = passedStandIn ? further : null;
        passedStandIn = true;
      } else if (further == null) {
        further = candidate.getPath();
      }
    }
    return further == null ? earlier : further;
  }

  /** The program that a word on a command line names, or an error that says how to get it. */
  public static String require(String word) throws IOException {
    if (word.contains("/")) {
      if (!isProgram(new File(word))) {
        throw new IOException(word + " is not an executable file");
      }
      return word;
    }
    String found = find(word);
    if (found != null) {
      return found;
    }
    String advice =
        List.of("z3", "cvc4", "cvc5", "cadical", "minisat").contains(word)
            ? "; install it (on Debian or Ubuntu: sudo apt install " + word + ")"
            : "";
    throw new IOException("no " + word + " was found on PATH" + advice);
  }

  private static boolean isProgram(File file) {
    return file.isFile() && file.canExecute();
  }

  private static String head(File file) {
    try (InputStream in = new FileInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    } catch (IOException e) {
      return ""; // Executable but not readable, so not a script.
    }
  }
}
