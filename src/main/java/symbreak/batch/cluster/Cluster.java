package symbreak.batch.cluster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Asks Slurm's commands about one cluster.
 *
 * @param name empty for this machine's own, the only one that answers without an accounting daemon
 */
record Cluster(String name) {
  static final Cluster LOCAL = new Cluster("");

  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d+)");
  private static final Pattern NAME = Pattern.compile("ClusterName\\s*=\\s*(\\S+)");

  String configuredName() throws IOException, InterruptedException {
    Matcher found = NAME.matcher(ask("scontrol", "show", "config"));
    return found.find() ? found.group(1) : "";
  }

  int arrayLimit() throws IOException, InterruptedException {
    int limit =
        ARRAY_LIMIT
            .matcher(ask("scontrol", "show", "config"))
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .min()
            .orElse(0);
    if (limit == 0) {
      throw new IOException("the cluster does not allow job arrays (MaxArraySize)");
    }
    return limit;
  }

  /** The id and the script of each job that has not ended, of any user and in any partition. */
  List<String> queue() throws IOException, InterruptedException {
    return ask("squeue", "--all", "--noheader", "--format=%F %o").lines().toList();
  }

  /** A job that has ended meanwhile is no error. */
  void cancel(String id) throws IOException, InterruptedException {
    ask("scancel", "--quiet", id);
  }

  /** The command as it must be typed for this cluster. */
  List<String> command(String program, String... arguments) {
    List<String> command = new ArrayList<>(List.of(program));
    if (!name.isEmpty()) {
      command.add("--clusters=" + name);
    }
    command.addAll(List.of(arguments));
    return command;
  }

  /** The variables that are left out would filter the reply, or fetch it from another cluster. */
  private String ask(String program, String... arguments) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command(program, arguments));
    builder
        .environment()
        .keySet()
        .removeIf(
            variable ->
                variable.matches("(SQUEUE|SCANCEL)_.*") || variable.equals("SLURM_CLUSTERS"));
    return call(builder);
  }

  static String call(ProcessBuilder builder) throws IOException, InterruptedException {
    String program = builder.command().get(0);
    Process process;
    try {
      process = builder.redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new IOException("Slurm's " + program + " is not on PATH", e);
    }
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(program + " failed: " + output.strip().replace('\n', ' '));
    }
    return output;
  }
}
