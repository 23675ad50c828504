package symbreak.engine.process;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** The cores that Linux lets this process use, by affinity and by quota, and who is using them. */
public final class Cores {
  private static final long MILLIS_PER_TICK = 10;

  /** In a line of /proc/stat: user, nice, system, interrupts and soft interrupts. */
  private static final int[] BUSY_FIELDS = {1, 2, 3, 6, 7};

  /** After the name in /proc/PID/stat: user and system time, the same for children, the start. */
  private static final int FIRST_TIME = 11;

  private static final int START_TIME = 19;

  /** The compiler, the collector, and a thread that feeds a solver. */
  private static final int MOST_HELPER_THREADS = 3;

  /**
   * Processor time so far, in milliseconds.
   *
   * @param time when it was read, on the {@link Clock}
   * @param onCores by anyone, on the cores of our affinity
   * @param inQuota by anyone who shares our quota
   * @param ours by this process and its descendants
   * @param plain the part of that used by the plain lane
   */
  public record Usage(long time, long onCores, long inQuota, long ours, long plain) {}

  private final BitSet allowed = new BitSet();
  private final Quota quota = Quota.find(Path.of("/proc/self/cgroup"), Path.of("/sys/fs/cgroup"));

  public Cores() throws IOException {
    String status = read("/proc/self/status");
    String list = status.split("Cpus_allowed_list:", -1)[1].lines().findFirst().orElse("");
    for (String range : list.strip().split(",", -1)) {
      String[] ends = range.split("-", -1);
      allowed.set(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]) + 1);
    }
  }

  public Usage usage(long plainPid) throws IOException {
    long ticks = 0;
    for (String line : read("/proc/stat").lines().filter(l -> l.startsWith("cpu")).toList()) {
      String[] fields = line.split(" ", -1);
      if (fields[0].length() > 3 && allowed.get(Integer.parseInt(fields[0].substring(3)))) {
        for (int field : BUSY_FIELDS) {
          ticks += Long.parseLong(fields[field]);
        }
      }
    }
    long ours = millisUsedBy(ProcessHandle.current().pid());
    return new Usage(
        Clock.now(), ticks * MILLIS_PER_TICK, quota.millisUsed(), ours, millisUsedBy(plainPid));
  }

  /**
   * Whether no task anywhere waits for a core just now. That can be told without a second look.
   * This JVM counts once, as its compiler is busy early in a run and will soon rest.
   */
  public boolean hasRoomNow() throws IOException {
    String running = read("/proc/loadavg").split(" ", -1)[3];
    int excess =
        Integer.parseInt(running.substring(0, running.indexOf('/'))) - allowed.cardinality();
    return Double.isInfinite(quota.cores())
        && (excess <= 0 || (excess <= MOST_HELPER_THREADS && excess < ourRunningThreads()));
  }

  private static int ourRunningThreads() {
    String[] threads = new File("/proc/self/task").list();
    int count = 0;
    for (String thread : threads == null ? new String[0] : threads) {
      String[] fields = statOf("self/task/" + thread);
      count += fields.length > 0 && fields[0].equals("R") ? 1 : 0;
    }
    return count;
  }

  /** The number of cores that other programs did not use between two readings. */
  public double leftByOthers(Usage from, Usage to) {
    double millis = (double) (to.time() - from.time());
    long ours = to.ours() - from.ours();
    return Math.min(
        allowed.cardinality() - (to.onCores() - from.onCores() - ours) / millis,
        quota.cores() - Math.max(0, to.inQuota() - from.inQuota() - ours) / millis);
  }

  /** The processor time of a process and its descendants, ended ones too; 0 if it is gone. */
  public static long millisUsedBy(long pid) {
    String[] fields = statOf(Long.toString(pid));
    if (fields.length == 0) {
      return 0;
    }
    long millis = 0;
    for (int field = FIRST_TIME; field < FIRST_TIME + 4; field++) {
      millis += MILLIS_PER_TICK * Long.parseLong(fields[field]);
    }
    String[] threads = new File("/proc/" + pid + "/task").list();
    for (String thread : threads == null ? new String[0] : threads) {
      for (String child :
          readIfThere("/proc/" + pid + "/task/" + thread + "/children").split(" ", -1)) {
        millis += child.isBlank() ? 0 : millisUsedBy(Long.parseLong(child));
      }
    }
    return millis;
  }

  /** How long ago this process started; 0 if the system does not tell. */
  static long ageMillis() {
    String[] fields = statOf("self");
    String uptime = readIfThere("/proc/uptime").split(" ", 2)[0];
    if (fields.length == 0 || uptime.isEmpty()) {
      return 0;
    }
    long ticks = Long.parseLong(uptime.replace(".", "")) - Long.parseLong(fields[START_TIME]);
    return Math.max(0, MILLIS_PER_TICK * ticks);
  }

  /** The ids of all processes; none if the system does not tell. */
  public static List<Long> processIds() {
    List<Long> ids = new ArrayList<>();
    for (String entry : Objects.requireNonNullElse(new File("/proc").list(), new String[0])) {
      if (Character.isDigit(entry.charAt(0))) {
        ids.add(Long.parseLong(entry));
      }
    }
    return ids;
  }

  /** The fields after the name, which may hold anything; none if the process has gone. */
  public static String[] statOf(String process) {
    String stat = readIfThere("/proc/" + process + "/stat");
    return stat.isEmpty()
        ? new String[0]
        : stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
  }

  public static String readIfThere(String file) {
    try {
      return read(file);
    } catch (IOException e) {
      return "";
    }
  }

  private static String read(String file) throws IOException {
    try (InputStream input = new FileInputStream(file)) {
      return new String(input.readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }
}
