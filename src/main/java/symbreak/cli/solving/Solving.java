package symbreak.cli.solving;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import symbreak.cli.options.SolveFlags;
import symbreak.cli.options.SolveOption;
import symbreak.dimacs.Cnf;
import symbreak.portfolio.CnfSolving;
import symbreak.portfolio.Session;
import symbreak.portfolio.Settings;
import symbreak.smtlib.reading.Input;

/** A session on this process's own streams and signals. */
public final class Solving {
  /** Unlike System.out, these report a closed pipe. */
  private final OutputStream output = new FileOutputStream(FileDescriptor.out);

  private final OutputStream errors = new FileOutputStream(FileDescriptor.err);
  private final Session session;
  private final String name;
  private final boolean standIn;
  private final boolean wantsStatistics;

  /** Starts the clock of the time limit. */
  public Solving(Settings settings, String fileOrDash, SolveFlags flags, boolean standIn) {
    name = Input.displayName(fileOrDash);
    this.standIn = standIn;
    wantsStatistics = flags.has(SolveOption.STATS);
    session = new Session(settings.standIn(standIn).inputName(name));
  }

  public int script(InputStream input) throws IOException, InterruptedException {
    Signals signals = new Signals(session, standIn);
    return conclude(session.run(input, output, errors), signals);
  }

  public int cnf(InputStream input) throws IOException, InterruptedException {
    Cnf cnf = Cnf.read(input, name, this::warn);
    Signals signals = new Signals(session, false);
    return conclude(CnfSolving.run(session, cnf, output, errors), signals);
  }

  private void warn(String message) {
    if (!standIn) {
      System.err.println("symbreak: warning: " + message);
    }
  }

  private int conclude(int exitCode, Signals signals) throws InterruptedException {
    if (wantsStatistics) {
      StringBuilder text = new StringBuilder();
      for (Map.Entry<String, String> entry : session.statistics().entrySet()) {
        String value = entry.getValue().replace('\n', ' ');
        text.append("; symbreak ").append(entry.getKey()).append(' ').append(value).append('\n');
      }
      System.err.writeBytes(text.toString().getBytes(StandardCharsets.ISO_8859_1));
      System.err.flush();
    }
    signals.dieAsBackendDid(exitCode);
    return exitCode;
  }
}
