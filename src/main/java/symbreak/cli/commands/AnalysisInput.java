package symbreak.cli.commands;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import symbreak.dimacs.Cnf;
import symbreak.dimacs.Dimacs;
import symbreak.smtlib.Script;
import symbreak.smtlib.reading.Input;
import symbreak.term.Query;

/** The input of {@code detect} and {@code break}: a single-query script or a CNF. */
sealed interface AnalysisInput {
  Query query();

  /** Writes the input in its own format, with these formulas added. */
  void write(OutputStream out, IntList formulas) throws IOException;

  /** A command whose reply would rest on added predicates and not on the user's assertions. */
  Optional<String> refutationRequest();

  static AnalysisInput read(String fileOrDash) throws IOException {
    String name = Input.displayName(fileOrDash);
    try (BufferedInputStream input = new BufferedInputStream(Input.open(fileOrDash))) {
      if (!Dimacs.sniff(input)) {
        return new OfScript(Script.read(input, name));
      }
      Cnf cnf = Cnf.read(input, name, warning -> System.err.println("symbreak: " + warning));
      return new OfCnf(cnf, cnf.toQuery());
    }
  }

  record OfScript(Script script) implements AnalysisInput {
    @Override
    public Query query() {
      return script.query();
    }

    @Override
    public void write(OutputStream out, IntList formulas) throws IOException {
      script.write(out, formulas);
    }

    @Override
    public Optional<String> refutationRequest() {
      return script.refutationRequest();
    }
  }

  record OfCnf(Cnf cnf, Query query) implements AnalysisInput {
    @Override
    public void write(OutputStream out, IntList formulas) throws IOException {
      cnf.with(query.terms(), formulas).write(out);
    }

    @Override
    public Optional<String> refutationRequest() {
      return Optional.empty();
    }
  }
}
