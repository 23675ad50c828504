package symbreak.portfolio.smt;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import symbreak.engine.CubeSolver;
import symbreak.engine.Finding;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Processes;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Trait;
import symbreak.engine.process.Z3Mode;
import symbreak.engine.sat.SatEngine;
import symbreak.engine.sat.SatSolver;
import symbreak.engine.smt.Appended;
import symbreak.engine.smt.Assignment;
import symbreak.engine.smt.LiveQuery;
import symbreak.engine.smt.Portability;
import symbreak.engine.smt.SmtEngine;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.model.Model;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;
import symbreak.portfolio.Engines;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.SolverLane;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.Subject;
import symbreak.portfolio.race.Statistics;
import symbreak.proof.Evidence;
import symbreak.rewrite.optimum.Bracket;
import symbreak.rewrite.optimum.Incumbent;
import symbreak.rewrite.optimum.Part;
import symbreak.rewrite.optimum.Parts;
import symbreak.rewrite.optimum.Solution;
import symbreak.rewrite.optimum.Trust;

/** One check of an SMT-LIB script, and what its lanes share in the search for an optimum. */
public final class SmtSubject extends Subject<Verdict> {
  /** Heap bytes that analysis may need per byte of script. Running out would endanger the relay. */
  private static final int HEAP_PER_BYTE = 20;

  private static final long BYTES_READ_PER_MILLISECOND = 1000;

  /** What z3's SAT core has been seen to get right. With {@code mod} it has not. */
  private static final Gate SAT_CORE =
      new Gate(
          "z3's SAT core",
          EnumSet.of(
              Op.TRUE,
              Op.FALSE,
              Op.NOT,
              Op.AND,
              Op.OR,
              Op.IMPLIES,
              Op.XOR,
              Op.ITE,
              Op.EQUAL,
              Op.DISTINCT,
              Op.AT_MOST,
              Op.LESS,
              Op.AT_LEAST,
              Op.GREATER,
              Op.PB_AT_MOST,
              Op.PB_AT_LEAST,
              Op.PB_EQUAL,
              Op.ADD,
              Op.SUBTRACT,
              Op.MULTIPLY,
              Op.ABS,
              Op.NUMBER,
              Op.APPLY),
          EnumSet.of(Sort.Kind.BOOL, Sort.Kind.INT),
          Set.of());

  private final LiveQuery live;
  private final Function<List<Command>, Query> reader;
  private final boolean optimises;
  private volatile Features features = Features.UNREAD;
  private volatile @Nullable Goal goal;
  private @Nullable Solution proposed;
  private volatile @Nullable List<List<Part>> kinds;
  private volatile boolean distrustsOptimiser;
  private volatile @Nullable Incumbent incumbent;

  public SmtSubject(
      LiveQuery live,
      Function<List<Command>, Query> reader,
      Portfolio portfolio,
      Solvers solvers,
      Statistics statistics) {
    super(portfolio, solvers, statistics);
    this.live = live;
    this.reader = reader;
    optimises = live.hasObjectives();
  }

  public LiveQuery live() {
    return live;
  }

  /** They are known from the first turn on. */
  public Features features() {
    return features;
  }

  /** The parts of the first objective; see {@link Parts#byKind}. */
  public List<List<Part>> kinds() {
    if (kinds == null) {
      // The terms that it makes to compare shapes would burden every later copy.
      kinds = Parts.byKind(query().copy());
    }
    return kinds;
  }

  /** Lets lanes search for the optimum themselves. */
  public void aimAt(Goal wanted) {
    goal = wanted;
  }

  /** What the lanes share in that search; empty if there is to be none. */
  public Optional<Incumbent> incumbent() {
    if (incumbent == null && goal != null) {
      incumbent = new Incumbent(query(), goal.priority(), goal.listener());
      Optional.ofNullable(proposed).ifPresent(incumbent::offer);
    }
    return Optional.ofNullable(incumbent);
  }

  /** There must be an {@link #incumbent}. */
  public Goal goal() {
    return Objects.requireNonNull(goal);
  }

  /** Gives the search a solution, now or when it begins. Any thread may call. */
  public synchronized void propose(Solution solution) {
    proposed = solution;
    incumbent().ifPresent(shared -> shared.offer(solution));
  }

  /** What keeps z3's optimiser from being believed on these formulas; see {@link Trust}. */
  public Optional<String> doubt() {
    boolean losesVertices = spare().solvers().exactDialect().has(Trait.LOSES_VERTICES);
    return study(() -> Optional.of(Trust.doubt(query(), losesVertices)))
        .orElse(Optional.of("a query that symbreak cannot read"));
  }

  /** From now on no lane may rely on z3's optimiser. */
  public void distrustOptimiser() {
    distrustsOptimiser = true;
  }

  boolean distrustsOptimiser() {
    return distrustsOptimiser;
  }

  /** Whether our own searches have closed every gap. Any thread may ask. */
  public boolean hasOptimum() {
    Incumbent shared = incumbent;
    return shared != null && shared.best(0).isPresent() && shared.gap().isEmpty();
  }

  /** The bounds on the objectives; none before the first solution. Any thread may ask. */
  public List<Bracket> brackets() {
    Incumbent shared = incumbent;
    return shared == null ? List.of() : shared.brackets();
  }

  /** The text of every term whose value is part of a model. */
  Optional<List<String>> unknowns() {
    return study(() -> Optional.of(TermPrinter.print(query().terms(), Model.unknowns(query()))));
  }

  /** The model of a solver that holds the user's commands; empty if it gives none. */
  Optional<Model> modelOf(Solver solver) throws InterruptedException {
    Optional<List<String>> texts = unknowns();
    Optional<Assignment> values =
        texts.isEmpty() ? Optional.empty() : Assignment.ask(solver, texts.get());
    return values.flatMap(
        given -> study(() -> Optional.of(given.toModel(query().terms(), Model.unknowns(query())))));
  }

  /** Unknown, with the best solution. Empty if there is none, or the backend does not take it. */
  public Optional<Verdict> bestSoFar() throws IOException, InterruptedException {
    Optional<Presentation> presentation =
        study(
            () ->
                incumbent()
                    .flatMap(shared -> shared.best(goal().turn()).or(() -> shared.best(0)))
                    .map(best -> Presentation.ofSolution(this, best)));
    if (presentation.isEmpty()) {
      return Optional.empty();
    }
    Solver presenter = spare().solvers().start();
    if (presentation.get().showOn(presenter, live) == null) {
      presenter.kill();
      return Optional.empty();
    }
    return Optional.of(new Verdict(Statistics.NOBODY, Reply.unknown(), presenter, null, List::of));
  }

  @Override
  public Procedure untouched(int seed) {
    return new Procedure.Once(
        new Appended(List.of(), Promise.EXACT, seed, features.logic()), () -> Evidence.UNTOUCHED);
  }

  @Override
  public CubeSolver cubeSolver(Engines engines) {
    return engines.smt().cubeSolver();
  }

  @Override
  protected Query read() {
    long bytes = live.bytes();
    if (bytes > Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE) {
      throw new Declined("the query is past the size limit for this heap");
    }
    report("query-bytes", bytes);
    long start = Clock.now();
    List<Command> commands = live.formula();
    commands.add(live.check());
    Query read = reader.apply(commands);
    report("read-seconds", Statistics.seconds(Clock.now() - start));
    return read;
  }

  @Override
  protected String table() {
    spare().keep();
    study(() -> Optional.of(Features.of(query())))
        .ifPresent(
            found -> {
              features = found;
              found.report(this::report);
            });
    if (optimises) {
      return study(() -> Optional.of(hasLikeParts())).orElse(false) ? "like-parts" : "objectives";
    }
    return features.table();
  }

  /**
   * What our own searches learn about the cost of one part holds for those like it. They learn
   * little where a summand is no unknown, but merely counts.
   */
  private boolean hasLikeParts() {
    return !query().objectives().isEmpty()
        && kinds().stream()
            .anyMatch(kind -> kind.size() > 1 && query().terms().isConstant(kind.get(0).summand()));
  }

  @Override
  protected long readingMillis() {
    return live.bytes() / BYTES_READ_PER_MILLISECOND;
  }

  @Override
  protected boolean needsConfirming() {
    return distrustsOptimiser || (optimises && spare().solvers().hidesObjectives());
  }

  /** No model answers a query with objectives unless it is optimal. */
  @Override
  protected boolean admits(Strategy<?> strategy, Backend solver) {
    boolean onBackend = solver.equals(backend());
    boolean canAnswer =
        switch (strategy.optimiser()) {
          case NOBODY -> !optimises;
          case BACKEND -> !optimises || (onBackend && backendOptimises());
          case ITSELF -> optimises;
          case ITSELF_IF_ASKED -> true;
        };
    // A SAT solver takes one question, and the linear views and searches ask many.
    boolean converses = strategy.gates().contains(Restatement.GATE);
    if (strategy.needsModes() && (!solver.dialect().has(Trait.HAS_MODES) || live.hasTactic())) {
      return false;
    }
    if (!canAnswer || (!onBackend && live.hasTactic()) || (solver.isSatSolver() && converses)) {
      return false;
    }
    Optional<String> objection =
        onBackend
            ? Optional.empty()
            : objection(solver.isSatSolver() ? SatEngine.GATE : Portability.GATE);
    if (objection.isPresent()) {
      spare().solvers().reportIdle(solver, "is left out: " + objection.get());
      throw new Declined("other solvers are left out: " + objection.get());
    }
    spare().keep();
    return true;
  }

  /** Under assumptions, z3 4.8 can misreport a cost that formulas such as ours decide. */
  private boolean backendOptimises() {
    return features.linear()
        && !distrustsOptimiser
        && backend().dialect().has(Trait.OPTIMISES)
        && !(live.mayAssume()
            && spare().solvers().exactDialect().has(Trait.MISREPORTS_ASSUMED_COSTS));
  }

  @Override
  protected Optional<View> handOver(View view, Backend solver, Z3Mode mode) {
    // The checker does not trust the SAT core, and another engine may not repeat its refutation.
    if (mode == Z3Mode.SAT && (portfolio().certifies() || objection(SAT_CORE).isPresent())) {
      return Optional.empty();
    }
    if (view instanceof View.Rewritten) {
      return Optional.of(view);
    }
    IntList added = view instanceof View.Extended extended ? extended.formulas() : IntList.of();
    if (solver.isSatSolver()) {
      IntList formulas = new IntArrayList(query().assertions());
      formulas.addAll(added);
      return Optional.of(
          new View.Rewritten(
              query().terms().copy(), formulas, view.promise(), "QF_UF", model -> model));
    }
    if (view instanceof Appended) {
      return Optional.of(view);
    }
    List<String> assertions =
        added
            .intStream()
            .mapToObj(formula -> SmtEngine.assertion(query().terms(), formula))
            .toList();
    return isNew(assertions, view.promise(), solver, mode)
        ? Optional.of(new Appended(assertions, view.promise(), 0, features.logic()))
        : Optional.empty();
  }

  @Override
  protected Engines engines(Processes processes, Backend solver, Z3Mode mode) {
    return new Engines(
        processes,
        new SmtEngine(processes, solver, live, mode),
        new SatEngine(processes, SatSolver.of(solver)));
  }

  @Override
  protected @Nullable Verdict conclude(Finding finding, SolverLane<Verdict> lane)
      throws IOException, InterruptedException {
    return new Conclusion(this, lane).of(finding);
  }
}
