package symbreak.session.smt;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import symbreak.format.smtlib.reading.Command;

/**
 * The script so far, from which other lanes are started and the plain lane is rebuilt. A command is
 * <em>suspect</em> if the backend may have rejected it, until {@link Rejections} has found out.
 */
final class Journal {
  private static final int OVERHEAD_PER_COMMAND = 64;

  private final long capacity = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 4);
  private final List<Command> commands = new ArrayList<>();
  private final BitSet suspect = new BitSet();
  private final BitSet rejected = new BitSet();
  private long bytes;
  private int judged;
  private boolean refusalSeen;

  synchronized void add(Command command) {
    commands.add(command);
    bytes += command.bytes().length + OVERHEAD_PER_COMMAND;
  }

  synchronized int size() {
    return commands.size();
  }

  synchronized Command get(int index) {
    return commands.get(index);
  }

  synchronized List<Command> before(int index) {
    return between(0, index);
  }

  synchronized List<Command> between(int from, int to) {
    return new ArrayList<>(commands.subList(from, to));
  }

  synchronized boolean isFull() {
    return bytes > capacity;
  }

  synchronized void clear() {
    commands.clear();
  }

  /** The backend has refused some command since the last check that it reached. */
  synchronized void noteRefusal() {
    refusalSeen = true;
  }

  /** The backend has replied to all commands before this index. */
  synchronized void reached(int index) {
    if (refusalSeen) {
      suspect.set(judged, index);
    }
    refusalSeen = false;
    judged = index;
  }

  synchronized void suspect(int index) {
    suspect.set(index);
  }

  synchronized boolean isSuspect(int index) {
    return suspect.get(index);
  }

  synchronized void judge(int index, boolean wasRejected) {
    suspect.clear(index);
    rejected.set(index, wasRejected);
  }

  synchronized boolean isRejected(int index) {
    return rejected.get(index);
  }
}
