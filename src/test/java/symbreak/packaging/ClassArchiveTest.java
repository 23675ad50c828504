package symbreak.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import symbreak.testing.Programs;

/**
 * When the launcher makes the class archive, and when it names it. The JVM is a script that says
 * so, since a real one takes seconds to make an archive and is silent about one that does not fit.
 */
@EnabledOnOs(OS.LINUX)
class ClassArchiveTest {
  private static final String MADE = "made\nnamed\n";
  private static final String NAMED = "named\n";
  private static final String LEFT_OUT = "left out\n";

  @TempDir Path folder;

  @BeforeEach
  void install() {
    shell(
        """
        mkdir -p 'first copy/hybrid-runner' 'first copy/lib' jdk/bin
        cp "$1" 'first copy/hybrid-runner'
        echo classes >'first copy/lib/symbreak.jar'
        touch -t 202001010000 'first copy/lib/symbreak.jar'
        echo 'JAVA_VERSION="17.0.1"' >jdk/release
        cat >jdk/bin/java <<'END'
        #!/bin/sh
        case $1 in
          -Xshare:dump) touch "${3#*=}"; echo made >&3 ;;
          -Xshare:auto) echo left out ;;
          -XX:SharedArchiveFile=*) echo named ;;
        esac
        END
        chmod +x jdk/bin/java
        """);
    assertEquals(MADE, start("first copy", "jdk"));
  }

  private String shell(String script) {
    String inFolder = "cd \"$0\"\n" + script;
    List<String> command = List.of("sh", "-ec", inFolder, folder.toString(), Programs.LAUNCHER);
    Programs.Outcome outcome = Programs.run(Map.of(), "", command);
    assertEquals(0, outcome.exitCode(), outcome::toString);
    return outcome.stdout();
  }

  private String start(String installation, String jdk) {
    return shell("JAVA_HOME=$PWD/%s '%s/hybrid-runner/symbreak' 3>&1".formatted(jdk, installation));
  }

  @Test
  void theUsualStartRunsNoProgramButJava() {
    assertEquals(
        NAMED,
        shell("JAVA_HOME= PATH=/none:$PWD/jdk/bin 'first copy/hybrid-runner/symbreak' 2>&1"));
  }

  @Test
  void aCopyDoesWithoutTheArchive() {
    shell("cp -R 'first copy' second; cp -Rp 'first copy' third");
    assertEquals(LEFT_OUT, start("second", "jdk"));
    assertEquals(LEFT_OUT, start("third", "jdk"));
    shell("touch 'first copy/lib/symbreak.jar'");
    assertEquals(LEFT_OUT, start("first copy", "jdk"));
  }

  @Test
  void newContentsGetANewArchiveHoweverOldTheirFileTime() {
    shell("cd 'first copy/lib'; echo others >symbreak.jar; touch -t 201001010000 symbreak.jar");
    assertEquals(MADE, start("first copy", "jdk"));
    assertEquals(NAMED, start("first copy", "jdk"));
  }

  @Test
  void aReplacedJvmGetsANewArchiveAndASecondOneNone() {
    shell("cp -R jdk other; echo 'JAVA_VERSION=\"17.0.2\"' >other/release");
    assertEquals(LEFT_OUT, start("first copy", "other"));
    assertEquals(NAMED, start("first copy", "jdk"));
    shell("cp other/release jdk");
    assertEquals(MADE, start("first copy", "jdk"));
    shell("rm -r jdk");
    assertEquals(MADE, start("first copy", "other"));
  }
}
