package symbreak.cli.commands;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import symbreak.engine.sat.SatEngine;
import symbreak.format.Format;
import symbreak.format.Sniffer;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Numbering;
import symbreak.format.smtlib.Checks;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.reading.Input;
import symbreak.format.weighted.Weighted;
import symbreak.logic.term.Query;

/**
 * The input of {@code detect} and {@code break}: one query of a script, or a file of clauses or
 * constraints.
 */
sealed interface AnalysisInput {
  Query query();

  /** Writes the input in its own format, with these formulas added. */
  void write(OutputStream out, IntList formulas) throws IOException;

  /** A command whose reply would rest on added predicates and not on the user's assertions. */
  default Optional<String> refutationRequest() {
    return Optional.empty();
  }

  /** Reads the query with this number, or with 0 the last. */
  static AnalysisInput read(String fileOrDash, int number) throws IOException {
    String name = Input.displayName(fileOrDash);
    try (BufferedInputStream input = new BufferedInputStream(Input.open(fileOrDash))) {
      if (!Sniffer.isOtherFormat(input, name)) {
        return new OfScript(
            Script.read(
                input, name, all -> number == 0 ? Checks.last(all) : Checks.numbered(all, number)));
      }
      Checks.requireFirst(name, number);
      Consumer<String> warnings = warning -> System.err.println("symbreak: " + warning);
      Format format = Format.of(input, name);
      if (format != Format.CNF) {
        Weighted problem = format.readWeighted(input, name, warnings);
        return new OfWeighted(problem, problem.toQuery());
      }
      return new OfCnf(Cnf.read(input, name, warnings));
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

  record OfWeighted(Weighted problem, Query query) implements AnalysisInput {
    @Override
    public void write(OutputStream out, IntList formulas) throws IOException {
      // A skeleton atom may compare weights too large to count, and so have no clauses.
      boolean writable = SatEngine.GATE.objection(query.terms(), formulas).isEmpty();
      problem.write(out, query.terms(), writable ? formulas : IntList.of());
    }
  }

  /** Terms cost far more than clauses, so they are made only on demand. */
  final class OfCnf implements AnalysisInput {
    final Numbering numbering;

    /** The clauses in that numbering. */
    final Cnf cnf;

    private @Nullable Query query;

    OfCnf(Cnf given) {
      numbering = Numbering.of(given);
      cnf = numbering.compact(given);
    }

    @Override
    public Query query() {
      if (query == null) {
        query = numbering.toQuery(cnf);
      }
      return query;
    }

    @Override
    public void write(OutputStream out, IntList formulas) throws IOException {
      write(out, cnf.with(query().terms(), formulas));
    }

    /** Writes this CNF with more clauses. */
    void write(OutputStream out, Cnf broken) throws IOException {
      if (broken.literals().size() > cnf.literals().size() && cnf.isForCounting()) {
        System.err.println(
            "symbreak: warning: this CNF is meant for counting, and predicates change model counts");
      }
      numbering.original(broken).write(out);
    }
  }
}
