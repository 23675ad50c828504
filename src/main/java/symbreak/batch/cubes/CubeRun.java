package symbreak.batch.cubes;

import java.io.IOException;
import java.util.List;
import symbreak.batch.cluster.JobRounds;
import symbreak.batch.cluster.Slurm;
import symbreak.batch.cluster.Submission;
import symbreak.batch.cubes.CubeFolder.Standing;
import symbreak.batch.store.Plan;
import symbreak.batch.store.Text;

/** Solves what a folder lacks of its cubes, here or on a cluster. The caller holds its claim. */
public record CubeRun(CubeFolder folder, CubeCrew crew, long deadline) {
  public void locally() throws IOException, InterruptedException {
    Standing standing = begin();
    if (!standing.isDecided()) {
      Submission.requireNoneActive(folder.layout());
      crew.solve(folder, standing.open(false), folder.layout().logFile("local"), deadline);
    }
  }

  public void on(Slurm slurm, String launcher) throws IOException, InterruptedException {
    begin();
    String root = folder.layout().root().toAbsolutePath().toString();
    new JobRounds(
            folder.layout(),
            slurm,
            "cube",
            List.of(launcher, "cubes"),
            slurm.resourcesFor(crew.jobs(), crew.megabytes()),
            deadline)
        .run(
            folder::standing,
            (share, log) -> new CubeTask(Plan.FORMAT, root, log.toString(), crew, share));
  }

  /** What the folder holds in the end. */
  public Standing conclude() throws IOException {
    Standing standing = folder.standing();
    if (!standing.isDecided()) {
      Text.note(
          Text.count(standing.open(false).size(), "cube")
              + " not refuted; the same command resumes");
    }
    return standing;
  }

  private Standing begin() throws IOException {
    Standing standing = folder.standing();
    int refuted = standing.refuted().cardinality();
    String rest =
        standing.model().isPresent() ? "one has a model" : (standing.cubes() - refuted) + " to run";
    Text.note("%s: %d refuted, %s".formatted(Text.count(standing.cubes(), "cube"), refuted, rest));
    return standing;
  }
}
