package symbreak.portfolio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import symbreak.backend.Arguments;
import symbreak.backend.Backend;
import symbreak.smtlib.parsing.MeaningOptions;
import symbreak.smtlib.reading.Command;
import symbreak.term.Declined;

/**
 * One check as a script of its own: the user's commands that the backend accepted and that are
 * still in force, without {@code push} and {@code pop}. Analysis and the other lanes see exactly
 * these, so they agree on the formula.
 *
 * <p>Solvers differ on which declarations survive. A wrong guess gives an undeclared or twice
 * declared symbol, so an error that retires the lane, never another formula.
 */
final class LiveQuery {
  private record Entry(Command command, Role role, long depth) {}

  private final List<Command> prologue = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();
  private final Command check;
  private final boolean z3;
  private long depth;
  private boolean globalDeclarations;
  private String untouchable = "";

  private LiveQuery(Command check, boolean z3) {
    this.check = check;
    this.z3 = z3;
  }

  /** The query of a check. Throws {@link Declined} if we cannot be sure what it is. */
  static LiveQuery of(Run run, Check check, Rejections.Source solvers)
      throws IOException, InterruptedException {
    Journal journal = run.journal();
    List<Command> history = journal.before(check.index);
    Rejections.find(journal, history, solvers);
    LiveQuery query = new LiveQuery(check.command, run.dialect().isZ3());
    for (int i = 0; i < history.size(); i++) {
      if (journal.isRejected(i)) {
        query.skip(history.get(i));
      } else if (Replay.isNeeded(history.get(i)) && !isForPlainLaneOnly(history.get(i))) {
        query.apply(history.get(i));
      }
    }
    if (!query.untouchable.isEmpty()) {
      throw new Declined(query.untouchable);
    }
    return query;
  }

  /** A {@code :status} must not sift the answers of other lanes, nor may they write files. */
  static boolean isForPlainLaneOnly(Command command) {
    return Role.of(command) == Role.SETTING
        && (Replay.isStatus(command) || Replay.sets(command, ":diagnostic-output-channel"));
  }

  /**
   * z3 carries out {@code (assert p q)} before it objects to the {@code q}, and the good part of a
   * file that {@code include} names.
   */
  private void skip(Command rejected) {
    int arguments = Arguments.of(rejected).size();
    int most =
        switch (Role.of(rejected)) {
          case ASSERTION, PUSH, POP -> 1;
          case RESET, RESET_ASSERTIONS -> 0;
          case SETTING -> 2;
          case DECLARATION -> rejected.name().equals("define-fun") ? 4 : 3;
          case UNKNOWN -> -1;
          default -> Integer.MAX_VALUE;
        };
    if (arguments > most) {
      untouchable = "the rejected command at line " + rejected.line() + " may have had an effect";
    }
  }

  private void apply(Command command) {
    Role role = Role.of(command);
    switch (role) {
      case PUSH -> depth += Arguments.levels(command);
      case POP -> pop(Arguments.levels(command));
      case RESET -> reset(command);
      case RESET_ASSERTIONS -> resetAssertions();
      case ASSERTION, OBJECTIVE -> entries.add(new Entry(command, role, depth));
      case DECLARATION -> entries.add(new Entry(command, role, globalDeclarations ? -1 : depth));
      case SETTING -> {
        String value = Arguments.optionValue(command, ":global-declarations", ":global-decls");
        globalDeclarations = value.isEmpty() ? globalDeclarations : value.equals("true");
        entries.add(new Entry(command, role, -1));
      }
      default -> untouchable = "the command " + command.name() + " is not understood";
    }
  }

  private void pop(long levels) {
    depth -= levels;
    if (depth < 0) {
      untouchable = "the backend accepted a pop without a push";
    }
    // Scoped entries are sorted by depth, so the scan stops at the first one that stays.
    int from = entries.size();
    while (from > 0
        && (entries.get(from - 1).depth() > depth || entries.get(from - 1).depth() < 0)) {
      from--;
    }
    entries.subList(from, entries.size()).removeIf(entry -> entry.depth() > Math.max(depth, 0));
  }

  /** z3 keeps its levels and declarations; the standard, and the other solvers, do not. */
  private void resetAssertions() {
    entries.removeIf(entry -> entry.role() == Role.ASSERTION || (!z3 && entry.depth() >= 0));
    depth = z3 ? depth : 0;
  }

  /** z3's options survive a reset. Repeating them and the reset is right for every solver. */
  private void reset(Command command) {
    for (Entry entry : entries) {
      if (entry.command().name().equals("set-option")) {
        prologue.add(entry.command());
      }
    }
    prologue.removeIf(earlier -> Role.of(earlier) == Role.RESET);
    prologue.add(command);
    entries.clear();
    depth = 0;
    globalDeclarations &= z3;
    untouchable = "";
  }

  /** Throws {@link Declined} if the client may ask for what only the plain lane can give. */
  void requireRaceable(Backend backend) {
    boolean certificates = backend.wantsCertificates();
    for (Command command : prologue) {
      certificates |= z3 && enablesCertificates(command);
    }
    for (Entry entry : entries) {
      if (entry.role() == Role.OBJECTIVE) {
        throw new Declined("the query has an objective");
      }
      certificates |= entry.role() == Role.SETTING && enablesCertificates(entry.command());
    }
    if (certificates) {
      throw new Declined("cores, proofs or interpolants are switched on");
    }
  }

  /** Throws {@link Declined} if an option or a flag makes the backend read terms its own way. */
  void requireUsualMeaning(Backend backend) {
    Stream.concat(prologue.stream(), entries.stream().map(Entry::command))
        .filter(command -> command.name().equals("set-option"))
        .filter(command -> !Arguments.of(command).contains("false"))
        .forEach(command -> MeaningOptions.requireHarmless(Replay.keywordOf(command)));
    backend.flags().stream()
        .filter(flag -> !flag.endsWith("=false"))
        .forEach(MeaningOptions::requireHarmlessFlag);
  }

  private static boolean enablesCertificates(Command command) {
    return command.name().equals("set-option")
        && Backend.isCertificateOption(Replay.keywordOf(command))
        && !Arguments.of(command).contains("false");
  }

  /** Whether the declared logic has nonlinear arithmetic. */
  boolean isNonlinear() {
    return entries.stream()
        .map(Entry::command)
        .filter(command -> command.name().equals("set-logic"))
        .flatMap(command -> Arguments.of(command).stream())
        .anyMatch(
            logic -> logic.endsWith("NIA") || logic.endsWith("NRA") || logic.endsWith("NIRA"));
  }

  long bytes() {
    return check.bytes().length
        + entries.stream().mapToLong(entry -> entry.command().bytes().length).sum();
  }

  Command check() {
    return check;
  }

  /** The options from before the last reset, and that reset. */
  List<Command> prologue() {
    return new ArrayList<>(prologue);
  }

  /** The commands between the prologue and the check. */
  List<Command> body() {
    return commands(entry -> true);
  }

  /** The logic, declarations and assertions, then the check. */
  List<Command> formula() {
    List<Command> formula =
        commands(e -> e.role() != Role.SETTING || e.command().name().equals("set-logic"));
    formula.add(check);
    return formula;
  }

  /** The body without the assertions that nothing else refers to. */
  List<Command> bodyWithoutAssertions() {
    return commands(entry -> !isMovable(entry));
  }

  /** The body without the user's seeds, and with the assertions last and in random order. */
  List<Command> shuffledBody(int seed) {
    List<Command> fixed = new ArrayList<>();
    List<Command> movable = new ArrayList<>();
    for (Entry entry : entries) {
      Command command = entry.command();
      if (isMovable(entry)) {
        movable.add(command);
      } else if (entry.role() != Role.SETTING || !Replay.keywordOf(command).contains("seed")) {
        fixed.add(command);
      }
    }
    Collections.shuffle(movable, new Random(seed));
    fixed.addAll(movable);
    return fixed;
  }

  /** An assertion that names a term stays in place, as later commands may use the name. */
  private static boolean isMovable(Entry entry) {
    return entry.role() == Role.ASSERTION && !entry.command().text().contains(":named");
  }

  private List<Command> commands(Predicate<Entry> wanted) {
    List<Command> commands = new ArrayList<>();
    for (Entry entry : entries) {
      if (wanted.test(entry)) {
        commands.add(entry.command());
      }
    }
    return commands;
  }
}
