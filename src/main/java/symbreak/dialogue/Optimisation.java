package symbreak.dialogue;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Arguments;
import symbreak.backend.Conversation;
import symbreak.backend.Solver;
import symbreak.backend.Terminal;
import symbreak.backend.Trait;
import symbreak.lane.BestSoFar;
import symbreak.lane.Goal;
import symbreak.lane.Subject;
import symbreak.lane.Verdict;
import symbreak.model.Value;
import symbreak.optimum.Bracket;
import symbreak.optimum.Priority;
import symbreak.race.Clock;
import symbreak.race.Threads;
import symbreak.term.Sort;

/** What the user sees of the search for one check's optimum, besides its answer. */
final class Optimisation {
  /** How long the backend gets to take the best solution, and the user to ask about it. */
  private static final long OVERTIME_MILLIS = 2000;

  private static final String CLEAR_LINE = "\r\033[K";

  private final Context context;
  private final Check check;
  private final @Nullable Consumer<List<Bracket>> listener;
  private volatile @Nullable Subject subject;
  private boolean shown;
  private boolean over;

  Optimisation(Context context, Check check, @Nullable Consumer<List<Bracket>> listener) {
    this.context = context;
    this.check = check;
    this.listener = listener;
  }

  /** Prepares a subject with objectives. Throws {@link Declined} if no other lane may run. */
  void begin(Subject raced) {
    Priority priority = ObjectiveRules.require(context, check, raced.live());
    check.leavesOptimumToZ3 = context.dialect().has(Trait.OPTIMISES);
    // z3 then holds a model for each objective, and we could show it only one.
    check.enumerates = priority == Priority.BOX && check.leavesOptimumToZ3;
    if (!check.enumerates) {
      raced.aimAt(new Goal(priority, this::note));
      subject = raced;
    }
  }

  /** The race is over. */
  synchronized void end() {
    over = true;
    if (shown) {
      write(CLEAR_LINE);
    }
  }

  /**
   * Notes what to reply to {@code get-objectives}, if the winner's solver cannot. Under assumptions
   * z3 4.8 may report a cost of 0 for soft constraints that the assertions decide, as a pinned
   * model does.
   */
  void proved(Verdict verdict) throws InterruptedException {
    List<Bracket> brackets = brackets();
    boolean closed = !brackets.isEmpty() && brackets.stream().allMatch(Bracket::isClosed);
    if (context.solvers().hidesObjectives() || (closed && !reports(verdict.solver(), brackets))) {
      check.objectives = Bracket.reply(brackets);
    }
  }

  private static boolean reports(Solver solver, List<Bracket> optima) throws InterruptedException {
    List<Optional<Value>> values =
        Arguments.parts(Conversation.ask(solver, "(get-objectives)").text()).stream()
            .map(Arguments::parts)
            .filter(pair -> !pair.isEmpty())
            .map(pair -> Value.parse(pair.get(pair.size() - 1), Sort.REAL))
            .toList();
    return values.equals(
        optima.stream().map(optimum -> Optional.of(Value.of(optimum.reached()))).toList());
  }

  /** The verdict when the time is up or no lane is left; null if we have no solution to show. */
  @Nullable Verdict bestSoFar() throws InterruptedException {
    Subject raced = subject;
    boolean timedOut = check.reply() == null;
    if (context.settings().standIn()
        || context.progress().isFinished()
        || Clock.now() >= context.backendDeadline()
        || !(timedOut || check.lacksOptimum())) {
      return null;
    }
    if (raced == null || brackets().isEmpty()) {
      if (!timedOut) {
        context.tell("symbreak: no optimum is proved" + reason());
      }
      return null;
    }
    context.tell(
        "symbreak: no optimum is proved"
            + (Clock.now() < context.deadline() ? reason() : " in time")
            + "; bounds: "
            + summary(brackets()));
    check.plain.solver().pause();
    Verdict verdict = present(raced);
    check.plain.solver().resume();
    if (verdict != null) {
      check.objectives = Bracket.reply(brackets());
      context.progress().allowUntil(Clock.now() + OVERTIME_MILLIS);
    }
    return verdict;
  }

  private @Nullable Verdict present(Subject raced) throws InterruptedException {
    FutureTask<Optional<Verdict>> task =
        new FutureTask<>(() -> BestSoFar.of(raced, context.solvers()));
    Threads.start("best-so-far", task);
    long left = Math.max(OVERTIME_MILLIS, context.deadline() - Clock.now());
    try {
      return task.get(left, TimeUnit.MILLISECONDS).orElse(null);
    } catch (ExecutionException | TimeoutException e) {
      return null;
    }
  }

  private List<Bracket> brackets() {
    Subject raced = subject;
    return raced == null ? List.of() : raced.brackets();
  }

  private String reason() {
    return context.statistics().snapshot(0).entrySet().stream()
        .filter(fact -> fact.getKey().equals("declined") || fact.getKey().startsWith("dropped-"))
        .map(Map.Entry::getValue)
        .findFirst()
        .map(cause -> ": " + cause)
        .orElse("");
  }

  private synchronized void note(List<Bracket> latest) {
    if (over) {
      return;
    }
    context.statistics().put("bounds", summary(latest));
    if (listener != null) {
      listener.accept(latest);
    } else if (shown || isWatched()) {
      shown = true;
      String line = "symbreak: bounds: " + summary(latest);
      write(CLEAR_LINE + (line.length() < 80 ? line : line.substring(0, 76) + "..."));
    }
  }

  private boolean isWatched() {
    try {
      return !context.settings().standIn()
          && context.errors() instanceof FileOutputStream stream
          && stream.getFD().equals(FileDescriptor.err)
          && Terminal.isStandardError();
    } catch (IOException e) {
      return false;
    }
  }

  private void write(String text) {
    System.err.print(text);
    System.err.flush();
  }

  private static String summary(List<Bracket> brackets) {
    return brackets.stream().map(Bracket::toString).collect(Collectors.joining(", "));
  }
}
