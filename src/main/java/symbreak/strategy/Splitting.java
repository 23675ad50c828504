package symbreak.strategy;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.Finding;
import symbreak.engine.process.Threads;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Query;
import symbreak.portfolio.Engines;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.proof.Evidence;
import symbreak.rewrite.residues.ResidueSearch;

/** Looks for a refutation by a {@link ResidueSearch}, which needs no solver. */
final class Splitting implements Strategy<SmtSubject> {
  @Override
  public String name() {
    return "residues";
  }

  @Override
  public boolean needsSymmetry() {
    return false;
  }

  @Override
  public List<Gate> gates() {
    return List.of(ResidueSearch.GATE);
  }

  @Override
  public Optional<Procedure> procedure(SmtSubject subject) {
    Query own = subject.query().copy();
    return Optional.of(
        new Procedure() {
          private @Nullable ResidueSearch search;

          @Override
          public Finding run(Engines engines) throws IOException, InterruptedException {
            return Threads.onDeepStack(
                "residues",
                () -> {
                  search =
                      new ResidueSearch(
                          own.terms(), own.assertions(), engines.processes()::awaitTurn);
                  if (subject.usesSymmetry() && !subject.portfolio().certifies()) {
                    search.useSymmetry();
                  }
                  boolean refuted = search.refutes();
                  subject.report("residue-cases", search.cases());
                  return refuted ? Finding.REFUTED : Finding.NOTHING;
                });
          }

          @Override
          public Evidence evidence() {
            return Objects.requireNonNull(search).evidence();
          }
        });
  }
}
