package symbreak.lane;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Arguments;
import symbreak.backend.Conversation;
import symbreak.backend.Reply;
import symbreak.backend.Solver;
import symbreak.backend.Status;
import symbreak.model.Model;
import symbreak.smtlib.printing.TermPrinter;
import symbreak.smtlib.reading.Command;
import symbreak.term.Declined;
import symbreak.term.Terms;
import symbreak.view.Promise;
import symbreak.view.View;

/**
 * A lane's solver, as a {@link Procedure} sees it: terms in, answers out. Commands travel with the
 * next check. An answer counts only if the solver took every command without a word, since z3 drops
 * an assertion that it objects to and answers all the same. Anything else throws.
 */
public final class Prover {
  private static final Command MODELS = Command.of("(set-option :produce-models true)\n");
  private static final String CORES = "(set-option :produce-unsat-assumptions true)\n";

  private final SolverLane lane;
  private final LiveQuery live;
  private final Engine engine;

  /** What the solver has yet to get: commands that it may refuse, and those that it must accept. */
  private final List<Command> options = new ArrayList<>();

  private final List<Command> pending = new ArrayList<>();

  private @Nullable Restatement restatement;
  private @Nullable Terms terms;
  private @Nullable Solver solver;
  private IntList assumed = IntList.of();
  private int seed;
  private boolean incremental;

  Prover(SolverLane lane, LiveQuery live, Engine engine) {
    this.lane = lane;
    this.live = live;
    this.engine = engine;
  }

  /** Checks the query as it is, under another seed and with its assertions in another order. */
  public Finding checkReseeded(int newSeed) throws IOException, InterruptedException {
    seed = newSeed;
    return checkQuery(List.of(), Promise.EXACT);
  }

  /** Gives the solver a view, for one check. */
  public void load(View.Rewritten view) {
    if (live.hasTactic()) {
      throw new Declined("the user has chosen the tactic");
    }
    terms = view.terms();
    restatement = new Restatement(terms);
    options.addAll(lane.isOtherSolver() ? List.of() : live.options());
    options.add(MODELS);
    pending.add(Command.of("(set-logic " + view.logic() + ")\n"));
    pending.addAll(live.sortDeclarations());
    add(view.formulas());
  }

  /** Gives the solver a view, for any number of checks and their cores. */
  public void open(View.Rewritten view) {
    load(view);
    incremental = true;
    options.add(
        Command.of(
            (lane.dialect().takesAssumptions() ? CORES : "") + lane.dialect().incrementalOption()));
  }

  /** Asserts more. */
  public void add(IntList formulas) {
    declare(formulas);
    formulas.forEach(formula -> pending.add(Command.of(assertion(terms(), formula))));
  }

  /** Sends a command that is not SMT-LIB's, for a strategy's {@linkplain Strategy#host host}. */
  public void tell(String command) {
    pending.add(Command.of(command));
  }

  /** Each assumption is a Boolean constant or its negation. */
  public Status check(IntList assumptions) throws IOException, InterruptedException {
    declare(assumptions);
    assumed = assumptions;
    if (!assumptions.isEmpty() && !lane.dialect().takesAssumptions()) {
      return checkInScope(assumptions);
    }
    String literals = String.join(" ", Assignment.texts(terms(), assumptions));
    String check =
        assumptions.isEmpty() ? "(check-sat)" : "(check-sat-assuming (" + literals + "))";
    return Objects.requireNonNull(send(Command.of(check)).status());
  }

  /** In place of assumptions. It gives no core. */
  private Status checkInScope(IntList assumptions) throws IOException, InterruptedException {
    pending.add(Command.of("(push 1)"));
    add(assumptions);
    Reply reply = send(Command.of("(check-sat)"));
    pending.add(Command.of("(pop 1)"));
    return Objects.requireNonNull(reply.status());
  }

  /** After unsat: some of the assumptions that are enough for it. */
  public IntList core() throws IOException, InterruptedException {
    if (assumed.isEmpty() || !lane.dialect().takesAssumptions()) {
      return assumed;
    }
    Reply reply = Conversation.ask(solver(), "(get-unsat-assumptions)");
    Object2IntMap<String> bySpelling = new Object2IntOpenHashMap<>();
    assumed.forEach(literal -> bySpelling.put(bare(TermPrinter.print(terms(), literal)), literal));
    IntList core = new IntArrayList();
    for (String literal : Arguments.parts(reply.text())) {
      if (!bySpelling.containsKey(bare(literal))) {
        return assumed;
      }
      core.add(bySpelling.getInt(bare(literal)));
    }
    // An empty core is a strong claim, so it must have been said.
    return reply.isGranted() && reply.text().strip().startsWith("(") ? core : assumed;
  }

  /** After sat: the values of these terms, whose symbols the solver has all seen. */
  public Model model(IntList wanted) throws IOException, InterruptedException {
    return Assignment.ask(solver(), Assignment.texts(terms(), wanted))
        .orElseThrow(() -> new IOException("the solver gives no values"))
        .toModel(terms(), wanted);
  }

  /** What the answer to a check of the view, with no assumptions, says about the query. */
  public Finding finding(View.Rewritten view, Status status)
      throws IOException, InterruptedException {
    return switch (status) {
      case SAT ->
          new Finding.Candidate(view.lift().apply(model(Model.unknowns(terms(), view.formulas()))));
      case UNSAT -> Finding.refutation(view.promise());
      case UNKNOWN -> Finding.NOTHING;
    };
  }

  /** One more solver of this lane, for cubes. It is paused and cancelled with the lane. */
  public IncrementalSolver another() {
    return new IncrementalSolver(live, lane.dialect(), () -> lane.startSolver(true));
  }

  /** A second prover of this lane, for a question of its own. */
  public Prover aside() {
    return new Prover(lane, live, Engine.USUAL);
  }

  /** Ends the solver, which will be asked no more. */
  public void dismiss() throws IOException {
    solver().kill();
  }

  /** Such a solver has said sat, and becomes the lane's own. */
  public Finding answerOf(IncrementalSolver winner) {
    solver = winner.solver();
    return new Finding.Answered(winner.reply());
  }

  /** Checks the user's commands with these after them. */
  Finding checkQuery(List<String> assertions, Promise promise)
      throws IOException, InterruptedException {
    if (lane.isOtherSolver()) {
      options.add(MODELS);
      pending.add(Command.of("(set-logic " + lane.logic() + ")\n"));
      live.formula().stream().filter(c -> !c.name().equals("set-logic")).forEach(pending::add);
    } else {
      options.addAll(live.prologue());
      options.add(Command.of(seed == 0 ? "" : lane.dialect().reseed(seed, settings())));
      pending.addAll(seed == 0 ? live.body() : live.shuffledBody(seed));
    }
    assertions.forEach(assertion -> pending.add(Command.of(assertion)));
    Reply reply = send(live.check());
    // More assertions leave only models of the query, whatever else the view promises.
    boolean counts = reply.status() == Status.SAT || promise.provesUnsat();
    return counts ? new Finding.Answered(reply) : Finding.NOTHING;
  }

  static String assertion(Terms terms, int formula) {
    Declined.ifInterrupted();
    return "(assert " + TermPrinter.print(terms, formula) + ")\n";
  }

  Solver solver() throws IOException {
    if (solver == null) {
      solver = lane.startSolver(incremental);
    }
    return solver;
  }

  private Reply send(Command check) throws IOException, InterruptedException {
    if (solver == null) {
      options.add(Command.of(engine.options));
      pending.add(Command.of(engine.beforeCheck));
    }
    Reply reply = solve(solver(), List.copyOf(options), List.copyOf(pending), check);
    options.clear();
    pending.clear();
    return reply;
  }

  /** The answer to a check after some options, which the solver may refuse, and a formula. */
  static Reply solve(Solver solver, List<Command> options, List<Command> formula, Command check)
      throws IOException, InterruptedException {
    Conversation conversation = new Conversation(solver, List.of(options, formula, List.of(check)));
    Reply toOptions = conversation.next();
    if (toOptions.hasEnded()) {
      solver.reportFailedStart(toOptions);
      throw new IOException("it ends with code " + toOptions.exitCode() + " before it has a query");
    }
    Reply toFormula = conversation.next();
    if (!toFormula.isClean() || toFormula.status() != null) {
      throw new IOException("it does not accept the query");
    }
    Reply reply = conversation.next();
    if (!reply.isClean() || reply.status() == null) {
      throw new IOException("it gives no answer");
    }
    return reply;
  }

  /** Declares and defines all that these terms mention and the solver has not seen. */
  public void declare(IntList roots) {
    pending.addAll(Objects.requireNonNull(restatement, "no view is loaded").missingFor(roots));
  }

  private List<String> settings() {
    return Stream.concat(lane.flags().stream(), live.options().stream().map(Command::text))
        .toList();
  }

  private Terms terms() {
    return Objects.requireNonNull(terms, "no view is loaded");
  }

  private static String bare(String literal) {
    return literal.replace("|", "").replaceAll("\\s+", " ");
  }
}
