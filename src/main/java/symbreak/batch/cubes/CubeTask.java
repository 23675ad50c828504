package symbreak.batch.cubes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import symbreak.batch.cluster.Submission;
import symbreak.batch.store.Json;
import symbreak.batch.store.SweepFolder;
import symbreak.engine.process.Clock;

/** The stored work of one task of a job array. Both paths are absolute. */
public record CubeTask(int format, String folder, String log, CubeCrew crew, List<Integer> cubes)
    implements Json.Stored {
  /** Carries out a stored task. If Slurm starts it again, it goes on where it stopped. */
  public static void run(Path file) throws IOException, InterruptedException {
    CubeTask task = Json.read(file, CubeTask.class);
    CubeFolder folder = new CubeFolder(new SweepFolder(Path.of(task.folder)));
    CubeFolder.Standing before = folder.standing();
    if (!before.isDecided()) {
      List<Integer> open = task.cubes.stream().filter(cube -> !before.refuted().get(cube)).toList();
      task.crew.solve(folder, open, Path.of(task.log), Clock.NEVER);
    }
    // The command that submitted the job may be long gone.
    if (folder.standing().model().isPresent()) {
      Submission.cancelOwnArray();
    }
  }
}
