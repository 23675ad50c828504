package symbreak.cli.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import symbreak.cli.options.IdleFlags;
import symbreak.cli.options.UsageException;
import symbreak.cli.options.Values;
import symbreak.engine.process.Backend;
import symbreak.engine.process.DefaultBackend;
import symbreak.engine.process.Trait;
import symbreak.format.Format;
import symbreak.format.Sniffer;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.Checks;
import symbreak.format.smtlib.reading.Input;
import symbreak.format.weighted.Weighted;
import symbreak.proof.check.Checking;
import symbreak.proof.check.Ruling;
import symbreak.session.smt.Session;
import symbreak.session.weighted.WeightedSolving;

@Command(
    name = "verify",
    mixinStandardHelpOptions = true,
    description = "Check a certificate that --certificate has written.")
final class VerifyCommand implements Callable<Integer> {
  private static final int UNDECIDED = 4;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The script, or the CNF, WCNF, OPB or WBO file.")
  String file = "-";

  @Parameters(
      index = "1",
      paramLabel = "CERTIFICATE",
      description = "Its certificate, which may be compressed.")
  String certificate = "-";

  @Option(
      names = "--query",
      paramLabel = "N",
      description = "Take the script's Nth check, counted from 1.")
  @Nullable String query;

  @Option(
      names = "--backend",
      paramLabel = "SOLVER",
      description =
          "The SMT solver that the checker asks: embedded (default), z3, cvc5, or any command line.")
  @Nullable String backend;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Say unknown after this time.")
  @Nullable String timeout;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description =
          "Also write each question to the solver as a plain file into this new or empty folder.")
  @Nullable Path export;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (file.equals("-") && certificate.equals("-")) {
      throw new UsageException("only one of FILE and CERTIFICATE can be standard input");
    }
    int number = Values.queryNumber(query);
    long millis =
        timeout == null ? 0 : (long) Math.ceil(1000 * Values.positive("--timeout", timeout));
    Ruling ruling;
    try (BufferedInputStream input = new BufferedInputStream(Input.open(file));
        InputStream steps = Input.open(certificate)) {
      ruling = check(input, number, steps, millis);
    }
    System.out.println(ruling.message());
    System.out.println(Values.label(ruling.kind()));
    return switch (ruling.kind()) {
      case VERIFIED -> 0;
      case FAILED -> Session.UNSOUND;
      case UNKNOWN -> UNDECIDED;
    };
  }

  private Ruling check(BufferedInputStream input, int number, InputStream steps, long millis)
      throws IOException, InterruptedException {
    String name = Input.displayName(file);
    Format format = Sniffer.isOtherFormat(input, name) ? Format.of(input, name) : null;
    if (format != null) {
      Checks.requireFirst(name, number);
    }
    if (format == Format.CNF && backend != null) {
      IdleFlags.warn("--backend", "the certificate of a CNF is checked without a solver");
    }
    Backend solver =
        Backend.named(
            format == Format.CNF
                ? DefaultBackend.EMBEDDED
                : backend == null ? DefaultBackend.name() : backend);
    Checking checking = new Checking(solver, millis, export == null ? null : emptyFolder(export));
    Consumer<String> warnings = warning -> System.err.println("symbreak: warning: " + warning);
    if (format == null) {
      return checking.ofScript(input, name, number, steps);
    }
    if (format == Format.CNF) {
      return checking.ofClauses(Cnf.read(input, name, warnings).literals(), steps);
    }
    Weighted problem = format.readWeighted(input, name, warnings);
    String script =
        WeightedSolving.script(
            problem.toQuery(solver.dialect().has(Trait.HAS_PSEUDO_BOOLEANS), Cnf::symbolName));
    Ruling ruling =
        checking.ofScript(new ByteArrayInputStream(script.getBytes(ISO_8859_1)), name, 0, steps);
    // The script minimises whole weights, and the file may not.
    Matcher cost = Pattern.compile("optimum (-?\\d+)").matcher(ruling.message());
    return cost.matches()
        ? new Ruling(ruling.kind(), "optimum " + problem.value(new BigInteger(cost.group(1))))
        : ruling;
  }

  /** Files of another certificate would pass for obligations of this one. */
  private static Path emptyFolder(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
      if (files.findAny().isPresent()) {
        throw new IOException("--export " + folder + ": the folder is not empty");
      }
    }
    return folder;
  }
}
