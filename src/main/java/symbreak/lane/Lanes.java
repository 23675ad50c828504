package symbreak.lane;

import java.io.IOException;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Backend;
import symbreak.backend.Solver;
import symbreak.backend.Solvers;
import symbreak.backend.Trait;
import symbreak.term.Declined;
import symbreak.term.Gate;
import symbreak.term.Query;

/** Makes the lanes of one race. */
public final class Lanes implements AutoCloseable {

  private final Subject subject;
  private final Solvers solvers;
  private final boolean takesUnknown;

  /** The checks that have a lane, which another strategy would only repeat. */
  private final Set<List<Object>> made = new HashSet<>();

  private final IdentityHashMap<Gate, Optional<String>> objections = new IdentityHashMap<>();

  private final Features features;
  private final boolean optimises;
  private @Nullable Solver spare;
  private boolean closed;

  /**
   * Reads the query.
   *
   * @param takesUnknown whether the unknown of an exact view is an answer
   */
  public Lanes(Subject subject, Solvers solvers, boolean takesUnknown) {
    this.subject = subject;
    this.solvers = solvers;
    this.takesUnknown = takesUnknown;
    optimises = subject.live().hasObjectives();
    keepSpare();
    features = subject.study(() -> Optional.of(subject.features())).orElse(Features.UNREAD);
  }

  public boolean optimises() {
    return optimises;
  }

  public Features features() {
    return features;
  }

  /** The strategy's lane on its host, or else on the user's backend. */
  public Optional<SolverLane> of(Strategy strategy, Engine engine) {
    if (!canAnswer(strategy, backend())) {
      return Optional.empty();
    }
    keepSpare();
    Backend solver = strategy.host().orElse(backend());
    return subject
        .study(() -> procedure(strategy.name(), strategy, solver))
        .flatMap(made -> lane(strategy.name(), solver, engine, made));
  }

  /** The lane of another solver, with a strategy's formulas or with none. */
  public Optional<SolverLane> of(Backend other, @Nullable Strategy strategy) {
    if (!canAnswer(strategy, other)) {
      return Optional.empty();
    }
    String name = other.name() + (strategy == null ? "" : "-" + strategy.name());
    return subject
        .study(() -> procedure(name, strategy, other))
        .flatMap(procedure -> lane(name, other, Engine.USUAL, procedure));
  }

  /** Every lane passes here, so none works on a query that one of its views does not take. */
  private Optional<Procedure> procedure(String name, @Nullable Strategy strategy, Backend solver) {
    if (!solver.equals(backend())) {
      Optional<String> objection = objection(Portability.GATE);
      if (objection.isPresent()) {
        throw new Declined("other solvers are left out: " + objection.get());
      }
    }
    if (strategy == null) {
      return Optional.of(ExtendedCheck.UNTOUCHED);
    }
    Optional<String> objection =
        strategy.gates().stream().flatMap(gate -> objection(gate).stream()).findFirst();
    objection.ifPresent(reason -> subject.reportDeclined(name, reason));
    return objection.isPresent() ? Optional.empty() : strategy.procedure(subject);
  }

  private Optional<String> objection(Gate gate) {
    Query query = subject.query();
    return objections.computeIfAbsent(gate, first -> gate.objection(query.terms(), query.roots()));
  }

  /** Every lane passes here, so no model answers a query with objectives unless it is optimal. */
  private boolean canAnswer(@Nullable Strategy strategy, Backend solver) {
    return switch (strategy == null ? Optimiser.NOBODY : strategy.optimiser()) {
      case NOBODY -> !optimises;
      case BACKEND -> !optimises || (solver.equals(backend()) && backendOptimises());
      case ITSELF -> optimises;
    };
  }

  /**
   * With products or quantifiers z3 says sat of a value that need not be the optimum. Under
   * assumptions, z3 4.8 can misreport a cost that formulas such as ours decide.
   */
  private boolean backendOptimises() {
    return features.linear()
        && !subject.distrustsOptimiser()
        && backend().dialect().has(Trait.OPTIMISES)
        && !(subject.live().mayAssume()
            && solvers.exactDialect().has(Trait.MISREPORTS_ASSUMED_COSTS));
  }

  private Optional<SolverLane> lane(
      String name, Backend backend, Engine engine, Procedure procedure) {
    if (procedure instanceof ExtendedCheck check
        && !made.add(List.of(check.assertions(), check.promise(), backend, engine))) {
      return Optional.empty();
    }
    return Optional.of(new SolverLane(this, name, backend, engine, procedure));
  }

  Subject subject() {
    return subject;
  }

  Backend backend() {
    return solvers.backend();
  }

  boolean takesUnknown() {
    return takesUnknown;
  }

  synchronized Solver start(Backend kind) throws IOException {
    Solver ready = spare;
    if (ready == null || !kind.equals(backend())) {
      return solvers.start(kind, null);
    }
    spare = null;
    return ready;
  }

  /** A process starts up while analysis runs. */
  private synchronized void keepSpare() {
    try {
      spare = spare == null && !closed ? solvers.start() : spare;
    } catch (IOException e) {
      // The lane that needs it will find out.
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (spare != null) {
      spare.kill();
    }
  }
}
