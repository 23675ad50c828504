package symbreak.session.cnf;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import symbreak.engine.Finding;
import symbreak.engine.process.Status;
import symbreak.format.dimacs.ByteWriter;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.ValueLines;

/** The {@code s} and {@code v} lines for a CNF, and the exit code that goes with them. */
public enum SolutionLines {
  /** As z3 4.8 prints them: up to the last variable that occurs in a clause, and no 0. */
  Z3,
  /** As z3 5 prints them: the same, and then 0. */
  Z3_WITH_ZERO,
  /** As the SAT Competition asks: every variable and 0 on short lines, and the exit codes. */
  COMPETITION;

  public static final String UNSATISFIABLE = "s UNSATISFIABLE\n";
  public static final String UNKNOWN = "s UNKNOWN\n";

  public String text(Finding finding, Cnf cnf) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(finding, cnf, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(StandardCharsets.ISO_8859_1);
  }

  /** Writes in pieces and flushes, since a header alone can ask for a gigabyte of values. */
  void write(Finding finding, Cnf cnf, OutputStream out) throws IOException {
    ByteWriter writer = new ByteWriter(out);
    if (finding instanceof Finding.TrueVariables model) {
      writeValues(model.variables(), cnf, writer.text("s SATISFIABLE\n"));
    } else {
      writer.text(finding.status() == Status.UNSAT ? UNSATISFIABLE : UNKNOWN);
    }
    writer.flush();
  }

  public int exitCode(Status status) {
    return this != COMPETITION || status == Status.UNKNOWN ? 0 : status == Status.SAT ? 10 : 20;
  }

  private void writeValues(BitSet model, Cnf cnf, ByteWriter writer) throws IOException {
    int last = this == COMPETITION ? cnf.variables() : 0;
    IntList literals = cnf.literals();
    for (int i = 0; i < literals.size(); i++) {
      last = Math.max(last, Math.abs(literals.getInt(i)));
    }
    ValueLines values = new ValueLines(writer, this == COMPETITION);
    for (int variable = 1; variable <= last; variable++) {
      values.literal(model.get(variable) ? variable : -variable);
    }
    if (this != Z3) {
      values.literal(0);
    } else if (last > 0) {
      writer.text(" ");
    }
    values.end();
  }
}
