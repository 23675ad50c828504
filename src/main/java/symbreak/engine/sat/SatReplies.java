package symbreak.engine.sat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.engine.Finding;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Equations;
import symbreak.engine.process.Status;
import symbreak.engine.process.Words;

/** Reads what a solver prints about a CNF. */
public final class SatReplies {
  /** No CNF that we read has more, so a larger number is noise and must not size a model. */
  private static final long MOST_VARIABLES = 1 << 28;

  private SatReplies() {}

  /** Reads to the end. Lines that are neither answer nor comment go to {@code complaint}. */
  public static Finding read(
      InputStream output, Protocol protocol, ByteArrayOutputStream complaint) {
    Status status = Status.UNKNOWN;
    BitSet model = new BitSet();
    StringBuilder smtModel = new StringBuilder();
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(output, StandardCharsets.ISO_8859_1))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Status stated = protocol == Protocol.SMT_LIB ? Status.in(line) : statusIn(line, protocol);
        if (stated != null) {
          status = stated;
        } else if (protocol == Protocol.SMT_LIB && status == Status.SAT) {
          smtModel.append(line).append('\n');
        } else if (line.startsWith("v") || (protocol == Protocol.MINISAT && line.endsWith(" 0"))) {
          addTrueVariables(line, model);
        } else if (!line.startsWith("c ") && line.length() > 1) {
          SatRun.note(
              complaint, (line + "\n").getBytes(StandardCharsets.ISO_8859_1), line.length() + 1);
        }
      }
    } catch (IOException e) {
      return Finding.NOTHING;
    }
    return switch (status) {
      case SAT ->
          new Finding.TrueVariables(
              smtModel.isEmpty() ? model : trueVariables(smtModel.toString()));
      case UNSAT -> Finding.REFUTED;
      case UNKNOWN -> Finding.NOTHING;
    };
  }

  /** The variables that a reply to {@code get-model} makes true. */
  public static BitSet trueVariables(String model) {
    BitSet variables = new BitSet();
    for (String entry : Arguments.parts(model)) {
      List<String> parts = Arguments.parts(entry);
      if (parts.size() == 5 && parts.get(4).equals("true")) {
        variables.set(numberOf(parts.get(1)));
      }
    }
    Equations.in(model)
        .forEach((name, value) -> variables.set(numberOf(name), value.equals("true")));
    return variables;
  }

  private static int numberOf(String variable) {
    return (int) Words.leadingNumber(variable, variable.startsWith("|") ? 1 : 0);
  }

  private static @Nullable Status statusIn(String line, Protocol protocol) {
    return switch (protocol == Protocol.MINISAT ? "s " + line.strip() : line.strip()) {
      case "s SATISFIABLE" -> Status.SAT;
      case "s UNSATISFIABLE" -> Status.UNSAT;
      case "s UNKNOWN", "s INDETERMINATE" -> Status.UNKNOWN;
      default -> null;
    };
  }

  private static void addTrueVariables(String line, BitSet model) {
    boolean negative = false;
    long variable = 0;
    for (int i = 0; i <= line.length(); i++) {
      char c = i < line.length() ? line.charAt(i) : ' ';
      if (c >= '0' && c <= '9') {
        variable = Math.min(10 * variable + c - '0', MOST_VARIABLES);
      } else {
        if (!negative && variable > 0 && variable < MOST_VARIABLES) {
          model.set((int) variable);
        }
        negative = c == '-';
        variable = 0;
      }
    }
  }
}
