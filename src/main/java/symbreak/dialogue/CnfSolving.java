package symbreak.dialogue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import symbreak.backend.Arguments;
import symbreak.backend.Words;
import symbreak.dimacs.Cnf;

/** Solves a CNF as an SMT-LIB script, and prints the result as z3 does for DIMACS. */
public final class CnfSolving {
  static final String UNSATISFIABLE = "s UNSATISFIABLE\n";
  public static final String UNKNOWN = "s UNKNOWN\n";

  private CnfSolving() {}

  /** Runs the session on the CNF, and gives the exit code. A model is always verified. */
  public static int run(Session session, Cnf cnf, OutputStream output, OutputStream errors)
      throws IOException, InterruptedException {
    byte[] script = script(cnf, "(check-sat)\n(get-model)\n");
    ByteArrayOutputStream replies = new ByteArrayOutputStream();
    session.readWith(commands -> cnf.toQuery());
    int exitCode = session.run(new ByteArrayInputStream(script), replies, errors);

    String[] parts = replies.toString(ISO_8859_1).split("\n", 2);
    String result = parts[0].isEmpty() ? "" : String.join("\n", parts);
    if (parts[0].equals("unsat") || parts[0].equals("unknown")) {
      result = parts[0].equals("unsat") ? UNSATISFIABLE : UNKNOWN;
      // The error that get-model has met is none of the user's.
      exitCode = exitCode == 1 ? 0 : exitCode;
    } else if (parts[0].equals("sat")) {
      result = checkedModel(parts[1], cnf).orElse(UNKNOWN);
      if (result.equals(UNKNOWN) && !session.timedOut()) {
        errors.write("symbreak: the backend said sat but gave no model\n".getBytes(ISO_8859_1));
        exitCode = Session.UNSOUND;
      }
    }
    try {
      output.write(result.getBytes(ISO_8859_1));
      output.flush();
    } catch (IOException e) {
      return Transcript.BROKEN_PIPE;
    }
    return exitCode;
  }

  static byte[] script(Cnf cnf, String ending) throws IOException {
    ByteArrayOutputStream script = new ByteArrayOutputStream();
    script.write("(set-option :produce-models true)\n".getBytes(ISO_8859_1));
    cnf.writeSmtLib(script);
    script.write(ending.getBytes(ISO_8859_1));
    return script.toByteArray();
  }

  /** The result for a reply to {@code get-model}; empty unless that satisfies every clause. */
  static Optional<String> checkedModel(String reply, Cnf cnf) {
    BitSet model = trueVariables(reply);
    return cnf.holds(model)
        ? Optional.of("s SATISFIABLE\n" + valueLine(model, cnf))
        : Optional.empty();
  }

  static BitSet trueVariables(String model) {
    BitSet variables = new BitSet();
    for (String entry : Arguments.parts(model)) {
      List<String> parts = Arguments.parts(entry);
      if (parts.size() == 5 && parts.get(4).equals("true")) {
        String name = parts.get(1);
        variables.set((int) Words.leadingNumber(name, name.startsWith("|") ? 1 : 0));
      }
    }
    return variables;
  }

  private static String valueLine(BitSet model, Cnf cnf) {
    // Like z3, this stops at the last variable that occurs in a clause.
    int last = cnf.literals().intStream().map(Math::abs).max().orElse(0);
    StringBuilder line = new StringBuilder("v ");
    for (int variable = 1; variable <= last; variable++) {
      line.append(model.get(variable) ? variable : -variable).append(' ');
    }
    return line.append('\n').toString();
  }
}
