package symbreak.engine.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Files from our jars that a worker needs on disk. The {@link NativeCache} unpacks them. */
public interface Bundle {
  /** Its name in a message. */
  String title();

  /** It changes whenever the files do. */
  String folderName() throws IOException;

  /** By the path of each file in the folder, the name of its resource. */
  Map<String, String> resources() throws IOException;

  /** What starts the worker from such a folder. On empty input it ends with code 0, if it loads. */
  List<String> command(Path folder);
}
