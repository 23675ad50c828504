package symbreak.dimacs;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Optional;
import symbreak.smtlib.Script;
import symbreak.smtlib.parsing.QueryReader;
import symbreak.term.Query;
import symbreak.term.Terms;

/** A problem over numbered Boolean variables whose models have costs: a WCNF or an OPB file. */
public sealed interface Weighted permits Wcnf, Opb {
  int variables();

  /** Whether the file asks for an optimum, and not just for a model. */
  boolean optimises();

  /** The cost of a model, given by its true variables; empty if it breaks a hard constraint. */
  Optional<BigInteger> cost(BitSet model);

  /** The {@code v} line of the format's competition. */
  String valueLine(BitSet model);

  /**
   * Writes the logic, declarations as for a {@link Cnf}, assertions and soft constraints.
   *
   * @param counts whether the solver has z3's pseudo-Boolean operators
   */
  void writeSmtLib(OutputStream out, boolean counts) throws IOException;

  /** Writes the file with more hard clauses, over these variables and later ones. */
  void write(OutputStream out, Cnf more) throws IOException;

  /** The symbol with id {@code i - 1} is variable {@code i}. */
  default Query toQuery() throws IOException {
    ByteArrayOutputStream script = new ByteArrayOutputStream();
    writeSmtLib(script, true);
    return QueryReader.read(Script.split(new ByteArrayInputStream(script.toByteArray())));
  }

  /** Writes the file with Boolean formulas over the symbols of {@link #toQuery} added. */
  default void write(OutputStream out, Terms terms, IntList formulas) throws IOException {
    write(out, Cnf.empty(variables()).with(terms, formulas));
  }
}
