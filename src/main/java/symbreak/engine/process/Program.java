package symbreak.engine.process;

import java.io.File;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a solver's process runs: an installed executable, or a worker from our own jars. */
public interface Program {
  /** One word for it, as in the names of lanes. */
  String label();

  record Installed(String path) implements Program {
    @Override
    public String label() {
      return new File(path).getName().replaceAll("\\s", "_");
    }

    // Written out because the generated ones are slow in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Installed that && path.equals(that.path);
    }

    @Override
    public int hashCode() {
      return path.hashCode();
    }
  }

  /** A solver that we carry. It runs in a JVM of its own, so that it can be paused and killed. */
  interface Worker extends Program {
    List<String> command(List<String> flags, Launch launch) throws IOException;
  }
}
