package symbreak.batch.running;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Cores;

/**
 * Follows a session leader and everything that descends from it through Linux's /proc.
 *
 * <p>The kernel adds a child's CPU time to its parent's only if the parent waits for it, which
 * misses killed and orphaned lanes. So each process is also counted at its last sighting. Both sums
 * are lower bounds, and the greater one is short by at most one sampling interval per process.
 */
final class ProcessTree {
  /** The unit of times in /proc, which is fixed whatever the kernel's own clock rate. */
  private static final double TICKS_PER_SECOND = 100;

  private static final Pattern MEMORY =
      Pattern.compile("VmHWM:\\s*(\\d+) kB\\s+VmRSS:\\s*(\\d+) kB");

  private record Stat(long pid, long parent, long session, long own, long reaped, long started) {}

  private record Memory(long peakKb, long residentKb) {}

  private final long leader;
  private Map<Long, Stat> members = new HashMap<>();
  private final Set<Long> strangers = new HashSet<>();
  private long departedTicks;
  private long ticks;
  private long peakKb;

  ProcessTree(long leader) {
    this.leader = leader;
  }

  double cpuSeconds() {
    return ticks / TICKS_PER_SECOND;
  }

  /** The greatest sum of resident sizes. */
  double peakMemoryMb() {
    return peakKb / 1024.0;
  }

  void sample() {
    Map<Long, Stat> previous = members;
    members = currentMembers();
    for (Stat old : previous.values()) {
      if (!isSame(old, members.get(old.pid()))) {
        departedTicks += old.own();
      }
    }
    long own = members.values().stream().mapToLong(Stat::own).sum();
    long reaped = members.values().stream().mapToLong(Stat::reaped).sum();
    ticks = Math.max(ticks, own + Math.max(reaped, departedTicks));
    sampleMemory();
  }

  /** Kills the members, and any that they start meanwhile. */
  void kill() {
    Set<Long> killed = new HashSet<>();
    for (sample(); killed.addAll(members.keySet()); sample()) {
      members
          .keySet()
          .forEach(pid -> ProcessHandle.of(pid).ifPresent(ProcessHandle::destroyForcibly));
    }
  }

  /** Only members and newcomers are read, so the cost hardly depends on the machine's load. */
  private Map<Long, Stat> currentMembers() {
    List<Long> alive = Cores.processIds();
    List<Stat> candidates = new ArrayList<>();
    for (long pid : alive) {
      if (!strangers.contains(pid)) {
        stat(pid).ifPresent(candidates::add);
      }
    }
    Map<Long, Stat> found = new HashMap<>();
    for (int known = -1; known < found.size(); ) {
      known = found.size();
      for (Stat stat : candidates) {
        if (stat.pid() == leader
            || stat.session() == leader
            || found.containsKey(stat.parent())
            || isSame(stat, members.get(stat.pid()))) {
          found.put(stat.pid(), stat);
        }
      }
    }
    strangers.retainAll(new HashSet<>(alive));
    candidates.stream().map(Stat::pid).filter(p -> !found.containsKey(p)).forEach(strangers::add);
    return found;
  }

  private static boolean isSame(Stat one, @Nullable Stat other) {
    return other != null && one.started() == other.started();
  }

  private void sampleMemory() {
    Map<Long, Memory> memory = new HashMap<>();
    for (long pid : members.keySet()) {
      Matcher matcher = MEMORY.matcher(Cores.readIfThere("/proc/" + pid + "/status"));
      if (matcher.find()) {
        memory.put(
            pid, new Memory(Long.parseLong(matcher.group(1)), Long.parseLong(matcher.group(2))));
      }
    }
    long sum = 0;
    for (Stat stat : members.values()) {
      Memory own = memory.get(stat.pid());
      // Between vfork and exec a child shows its parent's memory as its own.
      if (own != null && !own.equals(memory.get(stat.parent()))) {
        sum += own.residentKb();
        peakKb = Math.max(peakKb, own.peakKb());
      }
    }
    peakKb = Math.max(peakKb, sum);
  }

  private static Optional<Stat> stat(long pid) {
    // Field n of proc(5) is at index n - 3.
    String[] fields = Cores.statOf(Long.toString(pid));
    if (fields.length == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Stat(
            pid,
            Long.parseLong(fields[1]),
            Long.parseLong(fields[3]),
            Long.parseLong(fields[11]) + Long.parseLong(fields[12]),
            Long.parseLong(fields[13]) + Long.parseLong(fields[14]),
            Long.parseLong(fields[19])));
  }
}
