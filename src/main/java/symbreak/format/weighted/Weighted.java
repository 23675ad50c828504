package symbreak.format.weighted;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Numbering;
import symbreak.format.dimacs.ValueLines;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;

/**
 * A problem over numbered Boolean variables: a WCNF, OPB or WBO file. A model's cost is a whole
 * number, and less is better, however the file states its aim.
 */
public sealed interface Weighted permits Wcnf, Opb {
  int variables();

  Numbering numbering();

  /** Whether the file asks for an optimum, and not just for a model. */
  boolean optimises();

  /** The cost of a model, given by its true variables; empty if it breaks a hard constraint. */
  Optional<BigInteger> cost(BitSet model);

  /** A cost as the value of the file's own objective. */
  String value(BigInteger cost);

  /** Writes a model as the format's competition asks. */
  void writeModel(BitSet model, ValueLines lines) throws IOException;

  /**
   * The hard constraints, and the cost as a group of soft ones. The symbol with id {@code i - 1} is
   * variable {@code i} of {@link #numbering}.
   *
   * @param counts whether to use z3's pseudo-Boolean operators, which other solvers lack
   * @param symbol the SMT-LIB name of each variable
   */
  Query toQuery(boolean counts, IntFunction<String> symbol);

  /** Writes the file with more hard clauses, over these variables and later ones. */
  void write(OutputStream out, Cnf more) throws IOException;

  /** The SMT-LIB name by which the user knows a variable. */
  default String symbol(int variable) {
    return Cnf.symbolName(variable);
  }

  /** The query under the user's names, for analysis alone. */
  default Query toQuery() {
    return toQuery(true, this::symbol);
  }

  /** A query without soft constraints has no objective. */
  static Query query(Terms terms, IntList hard, List<Objective.Soft> soft) {
    List<Objective> cost = soft.isEmpty() ? List.of() : List.of(Objective.ofSoft(terms, "", soft));
    return new Query(terms, hard, IntSet.of(), Cnf.LOGIC, cost);
  }

  /** Writes the file with Boolean formulas over the symbols of {@link #toQuery} added. */
  default void write(OutputStream out, Terms terms, IntList formulas) throws IOException {
    Numbering numbering = numbering();
    write(out, numbering.original(Cnf.empty(numbering.count()).with(terms, formulas)));
  }
}
