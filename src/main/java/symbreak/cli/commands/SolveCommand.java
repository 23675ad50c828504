package symbreak.cli.commands;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import symbreak.cli.options.SolveFlags;
import symbreak.cli.options.SolveOption;
import symbreak.cli.options.UsageException;
import symbreak.cli.solving.Solving;
import symbreak.engine.process.Backend;
import symbreak.engine.process.DefaultBackend;
import symbreak.engine.process.Solvers;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.CommandSplitter;
import symbreak.format.smtlib.reading.Input;
import symbreak.session.ProofFile;
import symbreak.session.Settings;

/** {@code symbreak [OPTIONS] [FILE]}. */
final class SolveCommand {
  private SolveCommand() {}

  static int run(List<String> arguments)
      throws IOException, InterruptedException, ReflectiveOperationException {
    SolveFlags flags = new SolveFlags(arguments);
    if (flags.has(SolveOption.HELP)) {
      System.out.print(Subcommands.help());
      return 0;
    }
    Settings.Builder settings = flags.settings();
    Backend backend =
        Backend.named(
            flags.has(SolveOption.BACKEND)
                ? flags.value(SolveOption.BACKEND, "")
                : DefaultBackend.name());
    if (flags.has(SolveOption.VERSION)) {
      List<String> lines = new ArrayList<>(List.of(Commands.version(), versionOf(backend)));
      for (Backend other : settings.build().portfolio().also()) {
        lines.add(versionOf(other));
      }
      System.out.println(String.join("\n", lines));
      return 0;
    }
    if (flags.files().size() > 1) {
      throw new UsageException("one input at a time, not " + String.join(", ", flags.files()));
    }
    String file = flags.files().isEmpty() ? "-" : flags.files().get(0);
    if (flags.has(SolveOption.CERTIFICATE)) {
      flags.refuse(SolveOption.PROOF, "and --certificate exclude each other");
      settings.certificate(
          ProofFile.forCertificate(flags.value(SolveOption.CERTIFICATE, ""), file));
    } else {
      flags.refuse(SolveOption.QUERY, "needs --certificate; without it every check is answered");
    }
    if (backend.isToldOfIncrementalUse() && mayBeIncremental(file)) {
      backend = backend.withDefault(Backend.INCREMENTAL);
    }
    return new Solving(settings.backend(backend), file, flags).anyFormat();
  }

  private static String versionOf(Backend backend) throws IOException, InterruptedException {
    try (Solvers solvers = new Solvers(backend, 0, "")) {
      return solvers.version();
    }
  }

  /** A solver that must be told in advance is weaker when told, so a file is read ahead. */
  private static boolean mayBeIncremental(String file) throws IOException {
    if (file.equals("-") || !new File(file).isFile()) {
      return true;
    }
    try (InputStream input = Input.open(file)) {
      CommandSplitter splitter = new CommandSplitter(input);
      int checks = 0;
      for (Command command = splitter.next(); command != null; command = splitter.next()) {
        if (command.name().equals("push")
            || (command.name().startsWith("check-sat") && ++checks > 1)) {
          return true;
        }
      }
      return false;
    }
  }
}
