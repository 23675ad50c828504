package symbreak.engine.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;

/**
 * A shell that outlives us by a moment. It reads orders from a pipe, and when the pipe closes, for
 * whatever reason, SIGKILL included, it kills the process trees it was told of. It also sends the
 * signals that Java cannot.
 */
final class Watchdog {
  private static final String SCRIPT =
      """
      trap '' HUP INT QUIT TERM
      signal() {
        kill -s STOP "$2"
        for child in $(cat /proc/"$2"/task/*/children || pgrep -P "$2"); do signal "$1" "$child"; done
        kill -s "$1" "$2"
      }
      while read -r order argument; do
        case $order in
          watch) watched=$argument ;;
          remove) set -- "$@" "$argument" ;;
          STOP | CONT) signal "$order" "$argument" ;;
          *) kill -s "$order" "$argument" ;;
        esac
      done
      for pid in $watched; do signal KILL "$pid"; done
      [ $# = 0 ] || rm -rf "$@"
      """;

  private final Process shell;
  private final OutputStream orders;

  Watchdog() throws IOException {
    shell =
        Launch.start(
            new ProcessBuilder("/bin/sh", "-c", "PATH=$PATH:/usr/bin:/bin watched=\n" + SCRIPT)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD));
    orders = shell.getOutputStream();
  }

  /** Replaces the list of processes to kill. A finished one must leave it, as ids are reused. */
  void watch(Iterable<Process> processes) {
    StringBuilder ids = new StringBuilder();
    for (Process process : processes) {
      ids.append(' ').append(process.pid());
    }
    order("watch" + ids);
  }

  /** Has a folder of our own making removed at the end. */
  void removeAtEnd(String folder) {
    if (folder.indexOf('\n') < 0 && folder.equals(folder.strip())) {
      order("remove " + folder);
    }
  }

  /** STOP and CONT reach the process's descendants as well; other signals only the process. */
  void signal(String name, Process process) {
    if (process.isAlive()) {
      order(name + " " + process.pid());
    }
  }

  synchronized void close() {
    try {
      orders.close();
      shell.waitFor();
    } catch (IOException e) {
      shell.destroyForcibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void order(String line) {
    try {
      orders.write((line + "\n").getBytes(UTF_8));
      orders.flush();
    } catch (IOException e) {
      // Closed or killed. Solvers still end with us unless we are killed too.
    }
  }
}
