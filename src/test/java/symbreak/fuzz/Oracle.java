package symbreak.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/**
 * Decides the queries that check models and cores, with the trial's own solver, since solvers
 * resolve names differently. A start costs more than a query, so the processes are kept.
 */
final class Oracle implements AutoCloseable {
  static final String UNKNOWN = "unknown";

  private final Map<String, Process> processes = new HashMap<>();

  /**
   * The verdict on these commands, or {@link #UNKNOWN} after any error. Options may outlive a
   * {@code reset}, so only a fresh process may contradict the verdict that is expected.
   */
  String decide(Trial trial, List<String> commands, String expected)
      throws IOException, InterruptedException {
    String program = trial.solverCommand().get(0);
    boolean used = processes.containsKey(program);
    String verdict = ask(program, commands);
    if (!verdict.equals(expected) && used) {
      stop(program);
      verdict = ask(program, commands);
    }
    if (verdict.equals(UNKNOWN)) {
      stop(program);
    }
    return verdict;
  }

  private String ask(String program, List<String> commands)
      throws IOException, InterruptedException {
    if (!processes.containsKey(program)) {
      String flags = program.equals("z3") ? " -in" : " -q --incremental --lang=smt2";
      processes.put(
          program,
          new ProcessBuilder((program + flags).split(" ")).redirectErrorStream(true).start());
    }
    Process process = processes.get(program);
    try {
      return Patience.await(Recording.SOLVER_SECONDS, () -> converse(process, commands));
    } catch (ExecutionException | TimeoutException e) {
      return UNKNOWN;
    }
  }

  private static String converse(Process process, List<String> commands) throws IOException {
    Writer input = process.outputWriter(UTF_8);
    input.write("(reset)(set-option :global-declarations false)\n");
    input.write(String.join("\n", commands) + "\n(check-sat)\n(echo \"done\")\n");
    input.flush();
    BufferedReader output = process.inputReader(UTF_8);
    List<String> replies = new ArrayList<>();
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.matches("\"?done\"?")) {
        return replies.size() == 1 && replies.get(0).endsWith("sat") ? replies.get(0) : UNKNOWN;
      }
      replies.add(line);
    }
    return UNKNOWN;
  }

  private void stop(String program) {
    processes.remove(program).destroyForcibly();
  }

  @Override
  public void close() {
    List.copyOf(processes.keySet()).forEach(this::stop);
  }
}
