package symbreak.portfolio.cnf;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import symbreak.engine.CubeSolver;
import symbreak.engine.Finding;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Processes;
import symbreak.engine.process.Status;
import symbreak.engine.process.Z3Mode;
import symbreak.engine.sat.SatCubeSolver;
import symbreak.engine.sat.SatEngine;
import symbreak.engine.sat.SatSolvers;
import symbreak.engine.smt.LiveQuery;
import symbreak.engine.smt.SmtEngine;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.logic.view.View;
import symbreak.portfolio.Engines;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.SolverLane;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.Subject;
import symbreak.portfolio.race.Statistics;
import symbreak.symmetry.cnf.CnfAnalysis;
import symbreak.symmetry.cnf.CnfView;

/** A CNF, with its analysis on arrays. Only strategies that are named read it as terms. */
public final class CnfSubject extends Subject<Finding> {
  private static final long LITERALS_READ_PER_MILLISECOND = 5000;
  private static final LiveQuery NO_COMMANDS =
      new LiveQuery(List.of(), List.of(), Command.of("(check-sat)"));

  private final Cnf cnf;
  private final SatSolvers team;
  private @Nullable CnfAnalysis clauses;

  public CnfSubject(Cnf cnf, Portfolio portfolio, SatSolvers team, Statistics statistics) {
    super(portfolio, team.solvers(), statistics);
    this.cnf = cnf;
    this.team = team;
  }

  public Cnf cnf() {
    return cnf;
  }

  public CnfAnalysis clauses() {
    if (clauses == null) {
      clauses =
          portfolio().certifies()
              ? CnfAnalysis.certifying(cnf, portfolio().breaking())
              : new CnfAnalysis(cnf, portfolio().breaking(), team.isProving());
    }
    return clauses;
  }

  @Override
  public Procedure untouched(int seed) {
    return engines ->
        engines.sat().begin(seed == 0 ? cnf : cnf.shuffled(new Random(seed)), true).await();
  }

  @Override
  public CubeSolver cubeSolver(Engines engines) {
    return new SatCubeSolver(cnf, engines.sat());
  }

  @Override
  protected Query read() {
    return cnf.toQuery();
  }

  @Override
  protected String table() {
    report("literals", cnf.literals().size());
    return "cnf";
  }

  @Override
  protected long readingMillis() {
    return cnf.literals().size() / LITERALS_READ_PER_MILLISECOND;
  }

  @Override
  protected boolean admits(Strategy<?> strategy, Backend solver) {
    if (team.isProving() && !strategy.proves()) {
      throw new Declined("the lane " + strategy.name() + " writes no proof");
    }
    return true;
  }

  /** Views are told apart by a hash, so as not to keep them. A collision only costs a lane. */
  @Override
  protected Optional<View> handOver(View view, Backend solver, Z3Mode mode) {
    View handed =
        view instanceof View.Extended more
            ? CnfView.of(cnf.with(more.terms(), more.formulas()), more.promise())
            : view;
    if (!(handed instanceof CnfView clausal)) {
      return Optional.of(handed);
    }
    IntList literals = clausal.cnf().literals();
    boolean differs = clausal.isRefuted() || !literals.equals(cnf.literals());
    boolean refutes =
        clausal.promise().provesUnsat() && (!team.isProving() || clausal.derivation() != null);
    return differs && isNew(solver, refutes, literals.size(), literals.hashCode())
        ? Optional.of(clausal)
        : Optional.empty();
  }

  @Override
  protected Engines engines(Processes processes, Backend solver, Z3Mode mode) {
    return new Engines(
        processes,
        new SmtEngine(processes, solver, NO_COMMANDS, mode),
        new SatEngine(processes, team.of(solver)));
  }

  @Override
  protected @Nullable Finding conclude(Finding finding, SolverLane<Finding> lane) {
    if (team.answers(finding, cnf)) {
      return finding;
    }
    if (finding.status() == Status.SAT) {
      report("wrong-model", lane.role().name());
    }
    return null;
  }

  @Override
  protected void reportAnalysis() {
    super.reportAnalysis();
    if (clauses != null) {
      clauses.statistics().forEach(this::report);
    }
  }

  @Override
  protected void giveUp(String reason) {
    super.giveUp(reason);
    clauses = null;
  }
}
