package symbreak.engine.process;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuotaTest {
  @TempDir Path mount;

  @Test
  void theTightestAncestorCounts() throws IOException {
    write("jobs/cpu.max", "150000 100000\n");
    write("jobs/cpu.stat", "usage_usec 7000\nuser_usec 1\n");
    write("jobs/one/cpu.max", "max 100000\n");
    write("cpu.max", "800000 100000\n");
    Quota quota = Quota.find(write("membership", "0::/jobs/one\n"), mount);
    assertEquals(1.5, quota.cores());
    assertEquals(7, quota.millisUsed());
  }

  @Test
  void aContainerOfVersionOneSeesOnlyItsRoot() throws IOException {
    write("cpu/cpu.cfs_quota_us", "50000\n");
    write("cpu/cpu.cfs_period_us", "100000\n");
    write("cpuacct/cpuacct.usage", "9000000\n");
    Quota quota = Quota.find(write("membership", "3:cpuset:/\n2:cpu,cpuacct:/docker/a\n"), mount);
    assertEquals(0.5, quota.cores());
    assertEquals(9, quota.millisUsed());
  }

  @Test
  void minusOneIsNoQuota() throws IOException {
    write("cpu/cpu.cfs_quota_us", "-1\n");
    write("cpu/cpu.cfs_period_us", "100000\n");
    Quota quota = Quota.find(write("membership", "1:cpu:/\n"), mount);
    assertEquals(Double.POSITIVE_INFINITY, quota.cores());
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(mount.resolve(name).getParent());
    return Files.writeString(mount.resolve(name), text);
  }
}
