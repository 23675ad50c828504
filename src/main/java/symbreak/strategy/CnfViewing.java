package symbreak.strategy;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import symbreak.logic.term.Gate;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.cnf.CnfSubject;
import symbreak.symmetry.cnf.CnfAnalysis;
import symbreak.symmetry.cnf.CnfView;

/** The lane's solver on one exact view of the clauses. */
record CnfViewing(String name, Function<CnfAnalysis, Optional<CnfView>> view)
    implements Strategy<CnfSubject> {
  @Override
  public boolean isSubstitute() {
    return true;
  }

  @Override
  public List<Gate> gates() {
    return List.of();
  }

  @Override
  public Optional<Procedure> procedure(CnfSubject subject) {
    return view.apply(subject.clauses()).map(Procedure.Once::new);
  }
}
