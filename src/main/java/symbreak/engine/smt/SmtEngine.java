package symbreak.engine.smt;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.engine.Finding;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.Processes;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.process.Trait;
import symbreak.engine.process.Z3Mode;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.model.Model;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Terms;
import symbreak.logic.view.View;

/**
 * A lane's SMT solver: terms in, answers out. Commands travel with the next check. An answer counts
 * only if the solver took every command without a word, since z3 drops an assertion that it objects
 * to and answers all the same. Anything else throws.
 */
public final class SmtEngine {
  public static final String CONTRADICTION = "(assert false)\n";

  private static final Command MODELS = Command.of("(set-option :produce-models true)\n");
  private static final String CORES = "(set-option :produce-unsat-assumptions true)\n";

  private final Processes processes;
  private final Backend backend;
  private final LiveQuery live;
  private final Z3Mode mode;

  /** What the solver has yet to get: commands that it may refuse, and those that it must accept. */
  private final List<Command> options = new ArrayList<>();

  private final List<Command> pending = new ArrayList<>();

  private @Nullable Restatement restatement;
  private @Nullable Terms terms;
  private @Nullable Solver solver;
  private IntList assumed = IntList.of();

  private boolean incremental;
  private boolean asked;

  /** The user's commands give the options and sorts, even for a view that replaces the rest. */
  public SmtEngine(Processes processes, Backend backend, LiveQuery live, Z3Mode mode) {
    this.processes = processes;
    this.backend = backend;
    this.live = live;
    this.mode = mode;
  }

  /** One check of a view. */
  public Finding solve(View.Rewritten view) throws IOException, InterruptedException {
    load(view);
    return finding(view, check(IntList.of()));
  }

  /** Gives the solver a view, for one check. */
  public void load(View.Rewritten view) {
    if (live.hasTactic()) {
      throw new Declined("the user has chosen the tactic");
    }
    terms = view.terms();
    restatement = new Restatement(terms);
    options.addAll(isOtherSolver() ? List.of() : live.options());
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
            (backend.dialect().takesAssumptions() ? CORES : "")
                + backend.dialect().incrementalOption()));
  }

  /** Asserts more. */
  public void add(IntList formulas) {
    declare(formulas);
    formulas.forEach(formula -> pending.add(Command.of(assertion(terms(), formula))));
  }

  /** Sends a command that is not SMT-LIB's, for a solver of our own. */
  public void tell(String command) {
    pending.add(Command.of(command));
  }

  /** Each assumption is a Boolean constant or its negation. */
  public Status check(IntList assumptions) throws IOException, InterruptedException {
    declare(assumptions);
    assumed = assumptions;
    if (!assumptions.isEmpty() && !backend.dialect().takesAssumptions()) {
      return checkInScope(assumptions);
    }
    String literals = String.join(" ", TermPrinter.print(terms(), assumptions));
    String check =
        assumptions.isEmpty() ? "(check-sat)" : "(check-sat-assuming (" + literals + "))";
    return Objects.requireNonNull(send(Command.of(check)).status());
  }

  /**
   * The same, but empty once z3 has done this many of its units of work. It keeps what it has
   * learnt. Other solvers have no such limit that can change between checks, and work to the end.
   */
  public Optional<Status> checkWithin(long effort, IntList assumptions)
      throws IOException, InterruptedException {
    if (effort > Integer.MAX_VALUE
        || !backend.dialect().has(Trait.HAS_MODES)
        || settings().stream().anyMatch(setting -> setting.contains("rlimit"))) {
      return Optional.of(check(assumptions));
    }
    declare(assumptions);
    tell("(set-option :rlimit " + effort + ")");
    Status status = check(assumptions);
    tell("(set-option :rlimit 0)");
    boolean spent =
        status == Status.UNKNOWN
            && Conversation.ask(solver(), "(get-info :reason-unknown)")
                .text()
                .matches("(?s).*(resource|cancel).*");
    return spent ? Optional.empty() : Optional.of(status);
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
    if (assumed.isEmpty() || !backend.dialect().takesAssumptions()) {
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
    return Assignment.ask(solver(), TermPrinter.print(terms(), wanted))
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
  public SmtCubeSolver cubeSolver() {
    return new SmtCubeSolver(live, backend.dialect(), () -> start(true));
  }

  /** A second engine of this lane, for a question of its own. */
  public SmtEngine aside() {
    return new SmtEngine(processes, backend, live, Z3Mode.USUAL);
  }

  /** The same, in this one's mode. */
  public SmtEngine twin() {
    return new SmtEngine(processes, backend, live, mode);
  }

  /** Has the solver end once the lane has worked this long. A view must be open. */
  public void endAt(long workedMillis) throws IOException {
    processes.endAt(solver(), workedMillis);
  }

  /** Ends the solver, which will be asked no more. */
  public void dismiss() throws IOException {
    solver().kill();
  }

  /** One check of the user's commands and a view's assertions. */
  public Finding solve(Appended view) throws IOException, InterruptedException {
    if (view.assertions().contains(CONTRADICTION)) {
      return Finding.refutation(view.promise());
    }
    int seed = view.seed();
    if (isOtherSolver()) {
      options.add(MODELS);
      pending.add(Command.of("(set-logic " + view.logic() + ")\n"));
      live.formula().stream().filter(c -> !c.name().equals("set-logic")).forEach(pending::add);
    } else {
      options.addAll(live.prologue());
      options.add(Command.of(seed == 0 ? "" : backend.dialect().reseed(seed, settings())));
      pending.addAll(seed == 0 ? live.body() : live.shuffledBody(seed));
    }
    view.assertions().forEach(assertion -> pending.add(Command.of(assertion)));
    Reply reply = send(live.check());
    // More assertions leave only models of the query, whatever else the view promises.
    boolean counts = reply.status() == Status.SAT || view.promise().provesUnsat();
    return counts ? new Finding.Answered(reply, solver()) : Finding.NOTHING;
  }

  public static String assertion(Terms terms, int formula) {
    Declined.ifInterrupted();
    return "(assert " + TermPrinter.print(terms, formula) + ")\n";
  }

  private boolean isOtherSolver() {
    return !backend.equals(processes.solvers().backend());
  }

  /** Where an option tells of incremental use, a spare process will do. */
  private Solver start(boolean incrementally) throws IOException {
    boolean needsFlag =
        incrementally
            && backend.isToldOfIncrementalUse()
            && !backend.dialect().has(Trait.HAS_INCREMENTAL_OPTION);
    return processes.start(needsFlag ? backend.withDefault(Backend.INCREMENTAL) : backend);
  }

  private Solver solver() throws IOException {
    if (solver == null) {
      solver = start(incremental);
    }
    return solver;
  }

  private Reply send(Command check) throws IOException, InterruptedException {
    if (!asked) {
      asked = true;
      options.add(Command.of(mode.options));
      pending.add(Command.of(mode.beforeCheck));
    }
    Reply reply = ask(solver(), List.copyOf(options), List.copyOf(pending), check);
    options.clear();
    pending.clear();
    return reply;
  }

  /** The answer to a check after some options, which the solver may refuse, and a formula. */
  public static Reply ask(
      Solver solver, List<Command> options, List<Command> formula, Command check)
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
    return Stream.concat(backend.flags().stream(), live.options().stream().map(Command::text))
        .toList();
  }

  private Terms terms() {
    return Objects.requireNonNull(terms, "no view is loaded");
  }

  private static String bare(String literal) {
    return literal.replace("|", "").replaceAll("\\s+", " ");
  }
}
