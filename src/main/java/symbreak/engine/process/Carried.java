package symbreak.engine.process;

import java.io.IOException;
import java.util.List;

/** The solvers from our own jars that can serve as the backend. */
enum Carried implements Program.Worker {
  EMBEDDED,
  SMTINTERPOL;

  @Override
  public String label() {
    return this == EMBEDDED ? "embedded" : "smtinterpol";
  }

  @Override
  public List<String> command(List<String> flags, Launch launch) throws IOException {
    return this == EMBEDDED ? z3(flags, launch) : SmtInterpolWorker.command(launch.megabytes());
  }

  /** Turns z3's flags into the worker's. The run's time limit is the caller's to enforce. */
  private static List<String> z3(List<String> flags, Launch launch) throws IOException {
    List<String> command = Z3Bundle.BUNDLE.command(launch.require(Z3Bundle.BUNDLE));
    for (String flag : flags) {
      String value = flag.substring(flag.indexOf(':') + 1);
      if (flag.equals("-st")
          || flag.equals("-nw")
          || !flag.startsWith("-")
          || flag.startsWith(Backend.EMBEDDED_CNF)) {
        command.add(flag);
      } else if (flag.equals("-model")) {
        command.add("dump_models=true");
      } else if (flag.startsWith("-t:")) {
        command.add("timeout=" + value);
      } else if (flag.startsWith("-v:")) {
        command.add("verbose=" + value);
      } else if (flag.startsWith("-memory:")) {
        command.add("memory_max_size=" + value);
      }
    }
    if (launch.megabytes() > 0) {
      command.add("memory_max_size=" + launch.megabytes());
    }
    return command;
  }
}
