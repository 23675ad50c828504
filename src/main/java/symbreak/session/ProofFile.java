package symbreak.session;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import symbreak.engine.Proof;
import symbreak.engine.process.Solvers;
import symbreak.format.dimacs.Numbering;
import symbreak.format.smtlib.reading.Input;
import symbreak.logic.term.Declined;
import symbreak.proof.Steps;
import symbreak.symmetry.cnf.Derivation;

/**
 * Where a proof goes. A regular file of that name is a whole proof of this run, or is not there.
 */
public final class ProofFile {
  private static final int HEAD_BYTES = 1 << 16;

  private final String name;
  private final boolean certifies;
  private final Path target;

  /** A pipe or a device, which is written in place. */
  private final boolean special;

  /** Checks that the file can be written and that no input would be lost. It changes nothing. */
  public static ProofFile forProof(String name, String inputOrDash) throws IOException {
    return new ProofFile(name, inputOrDash, false);
  }

  /** The same for a certificate, whose header is written here. */
  public static ProofFile forCertificate(String name, String inputOrDash) throws IOException {
    return new ProofFile(name, inputOrDash, true);
  }

  private ProofFile(String name, String inputOrDash, boolean certifies) throws IOException {
    this.certifies = certifies;
    this.name = name;
    Path given = Path.of(name);
    if (name.isEmpty() || name.equals("-")) {
      throw new IOException(flag() + " needs the name of a file");
    }
    if (Files.isDirectory(given)) {
      throw refusal("is a directory");
    }
    boolean exists = Files.exists(given);
    special = exists && (!Files.isRegularFile(given) || name.matches("/(dev/(std|fd/)|proc/).*"));
    target = exists && !special ? given.toRealPath() : given.toAbsolutePath();
    if (!special && !Files.isDirectory(folder())) {
      throw refusal("its folder does not exist");
    }
    if ((exists && !Files.isWritable(target)) || (!special && !Files.isWritable(folder()))) {
      throw refusal("permission denied");
    }
    Path input = Path.of(inputOrDash.equals("-") ? "/dev/stdin" : inputOrDash);
    if (exists && Files.isRegularFile(input) && Files.isSameFile(input, target)) {
      throw refusal("is the input");
    }
    if (exists && !special && holdsProblem()) {
      throw refusal("holds a CNF or a script, which would be lost");
    }
  }

  /** Solvers' proofs can be large, so they are kept on the disk that the user chose for ours. */
  public void prepare(Solvers solvers) {
    if (!special) {
      solvers.keepScratchIn(folder());
    }
  }

  /** Removes the proof of an earlier run. */
  public void clear() throws IOException {
    if (!special) {
      Files.deleteIfExists(target);
    }
  }

  public void write(Proof refutation, Solvers solvers) throws IOException {
    try {
      Path file = special ? target : solvers.scratchFile(".dsr");
      append(
          out -> {
            out.write((certifies ? Steps.HEADER : "").getBytes(StandardCharsets.ISO_8859_1));
            refutation.write(out);
          },
          file);
      if (!special) {
        Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
  }

  /** Writes the first part of a proof, for the user's solver to continue. */
  public void begin(Optional<Derivation> derivation, Numbering numbering) throws IOException {
    try {
      clear();
      Proof start = derivation.<Proof>map(steps -> steps::write).orElse(out -> {});
      append(start.original(numbering), target);
    } catch (IOException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
  }

  private static void append(Proof steps, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(new FileOutputStream(file.toFile(), true))) {
      steps.write(out);
    }
  }

  /** The option that asks for it. */
  public String flag() {
    return certifies ? "--certificate" : "--proof";
  }

  private Path folder() {
    return Objects.requireNonNull(target.getParent());
  }

  private boolean holdsProblem() {
    try (InputStream in = Input.open(target)) {
      String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
      return head.lines()
          .anyMatch(
              line ->
                  line.matches(
                      "p\\s+w?cnf\\s.*|\\s*\\((set-logic|set-info|declare-|assert).*|\\* #variable=.*"));
    } catch (IOException | Declined e) {
      return false;
    }
  }

  private IOException refusal(String reason) {
    return new IOException(flag() + " " + name + ": " + reason);
  }
}
