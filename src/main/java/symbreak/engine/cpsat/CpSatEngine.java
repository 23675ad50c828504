package symbreak.engine.cpsat;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import symbreak.engine.process.Processes;
import symbreak.rewrite.finite.FiniteForm;

/** A lane's CP-SAT. It solves one form after another in the same process. */
public final class CpSatEngine {
  /** The kinds of message from the worker. */
  static final int SOLUTION = 's';

  static final int BOUND = 'b';
  static final int END = 'e';

  /** Hears of the search. Each method says whether it should go on. */
  public interface Listener {
    /** The values of the variables that were asked for, in a solution better than all before. */
    boolean solution(long[] values);

    /** No solution costs less. */
    boolean bound(long cost);
  }

  /** How a search has ended. */
  public enum Ending {
    /** There is no solution, or none better than the last. */
    EXHAUSTED,
    /** The listener has ended it, and the engine with it. */
    STOPPED,
    /** The solver has refused the form, as when its numbers could overflow. */
    REFUSED
  }

  private final Process process;
  private final DataOutputStream requests;
  private final DataInputStream replies;

  /** Starts the worker, which loads while the caller makes a form. */
  public CpSatEngine(Processes processes) throws IOException {
    process = processes.adopt(processes.solvers().startWorker(OrTools.BUNDLE));
    requests = new DataOutputStream(new BufferedOutputStream(process.getOutputStream(), 1 << 16));
    replies = new DataInputStream(new BufferedInputStream(process.getInputStream(), 1 << 16));
  }

  /**
   * Searches until the form is settled.
   *
   * @param hints pairs of a variable and the value to try first
   */
  public Ending solve(
      FiniteForm form, int[] wanted, long[] hints, SearchKind kind, Listener listener)
      throws IOException, InterruptedException {
    try {
      form.write(requests);
      write(Arrays.stream(wanted).asLongStream().toArray());
      write(hints);
      requests.writeUTF(kind.name());
      requests.flush();
      return follow(wanted.length, listener);
    } catch (IOException e) {
      process.destroy();
      throw new IOException(
          "CP-SAT has ended with code " + process.waitFor() + " and no answer", e);
    }
  }

  private Ending follow(int wanted, Listener listener) throws IOException {
    long[] values = null;
    while (true) {
      int kind = replies.readByte();
      long number = replies.readLong();
      if (kind == SOLUTION) {
        values = new long[wanted];
        for (int i = 0; i < values.length; i++) {
          values[i] = replies.readLong();
        }
      }
      // Checking a solution can take longer than finding the next, so only the latest is passed on.
      boolean due = values != null && (kind == END || replies.available() == 0);
      if ((due && !listener.solution(requireNonNull(values)))
          || (kind == BOUND && !listener.bound(number))) {
        process.destroyForcibly();
        return Ending.STOPPED;
      }
      values = due ? null : values;
      if (kind == END) {
        return number != 0 ? Ending.EXHAUSTED : Ending.REFUSED;
      }
    }
  }

  private void write(long[] numbers) throws IOException {
    requests.writeInt(numbers.length);
    for (long number : numbers) {
      requests.writeLong(number);
    }
  }
}
