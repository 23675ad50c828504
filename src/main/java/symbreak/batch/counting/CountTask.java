package symbreak.batch.counting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import symbreak.batch.store.Json;
import symbreak.batch.store.SweepFolder;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Solvers;
import symbreak.session.counting.Census;

/** The stored work of one task of a job array. Both paths are absolute. */
public record CountTask(
    int format, String folder, String log, CountRun.Crew crew, List<Integer> parts)
    implements Json.Stored {
  /** Carries out a stored task. If Slurm starts it again, it goes on where it stopped. */
  public static void run(Path file) throws IOException, InterruptedException {
    CountTask task = Json.read(file, CountTask.class);
    CountFolder folder = new CountFolder(new SweepFolder(Path.of(task.folder)));
    Set<Integer> done = folder.standing().done().keySet();
    CountRun run = new CountRun(task.crew, new CountRun.Listener() {});
    try (Solvers solvers =
        new Solvers(Backend.named(task.crew.backend()), task.crew.megabytes(), "")) {
      // The name tells a CNF without a header from a WCNF, and no WCNF gets this far.
      Census census =
          run.census(folder.contents.request(), "input.cnf", solvers, folder.contents.space());
      run.resume(
          census,
          folder,
          task.parts.stream().filter(part -> !done.contains(part)).toList(),
          Path.of(task.log));
    }
  }
}
