package symbreak.engine.process;

import java.nio.file.Path;
import java.util.List;

/**
 * The tightest processor quota among the control groups around this process, in version 1 or 2.
 *
 * @param cores infinite if there is none
 * @param counter the file that tells what the members of that group have used
 */
record Quota(double cores, String counter) {
  private static final Quota NONE = new Quota(Double.POSITIVE_INFINITY, "");

  /** {@code membership} lists our groups, and {@code mount} is where the hierarchies are. */
  static Quota find(Path membership, Path mount) {
    Quota tightest = NONE;
    for (String line : Cores.readIfThere(membership.toString()).lines().toList()) {
      String[] fields = line.split(":", 3);
      boolean unified = fields[1].isEmpty();
      if (unified || List.of(fields[1].split(",", -1)).contains("cpu")) {
        // In a container the path may be the host's, and only its root is there.
        for (Path group = Path.of(fields[2]); group != null; group = group.getParent()) {
          Quota quota = unified ? ofVersion2(mount + "/" + group) : ofVersion1(mount, group);
          tightest = quota.cores < tightest.cores ? quota : tightest;
        }
      }
    }
    return tightest;
  }

  long millisUsed() {
    String text = counter.isEmpty() ? "" : Cores.readIfThere(counter);
    String[] words = text.split("\\s+", 3);
    if (words[0].equals("usage_usec")) {
      return Long.parseLong(words[1]) / 1000;
    }
    return text.isEmpty() ? 0 : Long.parseLong(words[0]) / 1_000_000;
  }

  private static Quota ofVersion2(String folder) {
    return of(Cores.readIfThere(folder + "/cpu.max"), folder + "/cpu.stat");
  }

  private static Quota ofVersion1(Path mount, Path group) {
    String prefix = mount + "/cpu" + group + "/cpu.cfs_";
    return of(
        Cores.readIfThere(prefix + "quota_us") + Cores.readIfThere(prefix + "period_us"),
        mount + "/cpuacct" + group + "/cpuacct.usage");
  }

  /** The limit is an allowance and its period, or starts with {@code max} or -1. */
  private static Quota of(String limit, String counter) {
    if (limit.isEmpty() || !Character.isDigit(limit.charAt(0))) {
      return NONE;
    }
    String[] words = limit.strip().split("\\s+", -1);
    return new Quota(Double.parseDouble(words[0]) / Double.parseDouble(words[1]), counter);
  }
}
