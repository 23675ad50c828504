package symbreak.dynamic;

import com.microsoft.z3.Native;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sat4j.specs.ISolver;
import symbreak.dynamic.hosts.HostWorker;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Jvm;
import symbreak.engine.process.Launch;
import symbreak.engine.process.Program;
import symbreak.engine.process.Z3Bundle;

/** The solvers from our own jars that take advice during their search. */
enum Host implements Program.Worker {
  Z3,
  SMTINTERPOL,
  SAT4J;

  Backend backend() {
    return new Backend(Dialect.OTHER, this, List.of());
  }

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public List<String> command(List<String> flags, Launch launch) throws IOException {
    int megabytes = launch.megabytes();
    String classPath = Jvm.classPathOf(Host.class, IntList.class, ISolver.class, SMTInterpol.class);
    List<String> arguments = new ArrayList<>(List.of(HostWorker.class.getName(), label()));
    if (this == Z3) {
      Path folder = launch.require(Z3Bundle.BUNDLE);
      // Z3's own Native must hide the folder's, and the folder's TurnKey must hide Z3's own.
      classPath =
          String.join(
              File.pathSeparator, Jvm.classPathOf(Native.class), folder.toString(), classPath);
      arguments.add(Integer.toString(megabytes));
      arguments.addAll(Z3Bundle.libraries(folder));
    }
    List<String> command =
        Jvm.command(
            classPath, megabytes > 0 ? "-Xmx" + megabytes + "m" : "-XX:MaxRAMPercentage=25");
    command.addAll(arguments);
    return command;
  }
}
