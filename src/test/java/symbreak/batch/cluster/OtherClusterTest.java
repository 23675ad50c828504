package symbreak.batch.cluster;

import static symbreak.batch.sweep.Sweeps.assertContains;
import static symbreak.batch.sweep.Sweeps.expect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import symbreak.batch.sweep.Sweeps;
import symbreak.testing.Programs;

/**
 * A real second cluster needs an accounting daemon and a database, so scripts stand in for Slurm's
 * commands. They answer for the clusters "here" and "there" as Slurm's manual describes.
 */
@EnabledOnOs(OS.LINUX)
class OtherClusterTest {
  private static final Map<String, String> COMMANDS =
      Map.of(
          "scontrol",
          """
          case $1 in --clusters=there) size=2 ;; *) size=1000 ;; esac
          printf 'ClusterName = %s\\nMaxArraySize = %s\\n' "$LOCAL" $size
          """,
          "sbatch",
          """
          case $* in *'-M there'*) cluster=there; echo '7;there' ;; *) cluster=$LOCAL; echo 7 ;; esac
          for script; do :; done
          echo "7 $script" >$cluster.queue
          """,
          "squeue",
          """
          case $1 in --clusters=*) cluster=${1#*=}; echo "CLUSTER: $cluster" ;; *) cluster=$LOCAL ;; esac
          [ ! -e $cluster.queue ] || cat $cluster.queue
          """);

  @TempDir Path folder;

  @BeforeEach
  void prepare() throws IOException {
    Programs.require("z3");
    for (Map.Entry<String, String> command : COMMANDS.entrySet()) {
      Path script = folder.resolve("bin/" + command.getKey());
      Sweeps.write(script, "#!/bin/sh\n" + command.getValue()).toFile().setExecutable(true);
    }
    for (int i = 0; i < 3; i++) {
      Sweeps.write(folder.resolve("in/" + i + ".smt2"), Sweeps.SAT);
    }
  }

  private ProcessBuilder submitFrom(String cluster, String sbatch) {
    ProcessBuilder command =
        Sweeps.sweep(
            folder, "9", "--compare=z3", "--solver=z3=z3", "--slurm", "--sbatch=" + sbatch);
    command.environment().put("LOCAL", cluster);
    command.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    return command;
  }

  @Test
  void aJobThatWasSentToAnotherClusterHoldsTheFolderUntilItEnds() throws IOException {
    assertContains(expect(0, submitFrom("here", "-M there")).stderr(), "job 7 with 2 tasks");
    assertContains(expect(1, submitFrom("here", "")).stderr(), "`scancel --clusters=there 7`");
    Files.move(folder.resolve("there.queue"), folder.resolve("here.queue"));
    assertContains(expect(0, submitFrom("here", "")).stderr(), "with 3 tasks");
  }

  @Test
  void aClusterThatSharesTheFolderSeesTheJob() {
    expect(0, submitFrom("there", ""));
    assertContains(expect(1, submitFrom("here", "")).stderr(), "`scancel --clusters=there 7`");
  }

  @Test
  void aJobIdWithoutAClusterIsLookedUpHere() throws IOException {
    Sweeps.write(folder.resolve("out/slurm/1/job-id"), "7");
    Sweeps.write(folder.resolve("here.queue"), "7 /out/slurm/1/job.sh\n");
    assertContains(expect(1, submitFrom("here", "")).stderr(), "`scancel 7`");
  }
}
