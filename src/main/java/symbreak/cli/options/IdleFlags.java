package symbreak.cli.options;

import java.util.List;
import java.util.Set;
import symbreak.portfolio.Optimiser;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Settings;
import symbreak.strategy.Strategies;
import symbreak.symmetry.breaking.Breaker;

/** Warns of flags that have no effect, given the others and the input's format. The run goes on. */
public final class IdleFlags {
  /** The kinds of input that differ in their strategies. */
  public enum Problem {
    SCRIPT("SMT-LIB"),
    CNF("a CNF"),
    DECISION("an OPB file with no objective"),
    OPTIMISATION("a WCNF, OPB or WBO file with an objective");

    private final String description;

    Problem(String description) {
      this.description = description;
    }
  }

  private static final Set<String> PREDICATES = Set.of("theory", "reversed", "skeleton");

  private IdleFlags() {}

  public static void warn(String flag, String reason) {
    System.err.println("symbreak: warning: " + flag + " has no effect: " + reason);
  }

  static void warn(List<String> flags, String reason) {
    for (String flag : flags) {
      warn(flag, reason);
    }
  }

  public static void ofSolving(SolveFlags flags, Settings settings, Problem problem) {
    Schedule schedule = settings.rules().schedule();
    Portfolio portfolio = settings.portfolio();
    BreakingFlags breaking = flags.breaking();
    if (schedule != Schedule.HYBRID) {
      warn(flags.given(SolveOption.SWITCH_AFTER, SolveOption.FIRST), "it is for --schedule hybrid");
    }
    if (problem == Problem.CNF || problem == Problem.DECISION || schedule == Schedule.PLAIN) {
      warn(flags.given(SolveOption.PROGRESS), "it reports on symbreak's own search for an optimum");
    }
    List<String> moreJobs = settings.rules().jobs() > 1 ? flags.given(SolveOption.JOBS) : List.of();
    if (schedule == Schedule.PLAIN) {
      List<String> idle = flags.given(SolveOption.ALSO, SolveOption.CROSS_CHECK);
      idle.addAll(moreJobs);
      idle.addAll(breaking.given());
      warn(idle, "--schedule plain runs the backend alone");
      return;
    }
    if (schedule.hasOneLane()) {
      List<String> idle = flags.given(SolveOption.ALSO);
      if (!portfolio.strategies().contains(Portfolio.CUBES)) {
        idle.addAll(moreJobs);
      }
      warn(idle, "--schedule " + Values.label(schedule) + " runs one lane at a time");
    }
    for (String name : breaking.named()) {
      String reason = whyIdle(name, problem, settings, flags.has(SolveOption.PROOF));
      if (!reason.isEmpty()) {
        warn("--strategies " + name, reason);
      }
    }
    if (portfolio.symmetry()) {
      ofOrder(breaking, problem != Problem.CNF);
    } else {
      warn(
          breaking.given(BreakingFlags.ORDER, BreakingFlags.CAP, BreakingFlags.BUDGET),
          "symmetry is off");
    }
  }

  /** {@code asClauses} says whether the input is a CNF that is not read as terms. */
  public static void ofBreak(BreakingFlags flags, boolean asClauses) {
    for (String name : flags.named()) {
      if (asClauses ? !BreakingFlags.CLAUSAL.contains(name) : !PREDICATES.contains(name)) {
        warn(
            "--strategies " + name,
            PREDICATES.contains(name)
                ? "break takes theory or fix first"
                : "break writes the predicates of theory, reversed or skeleton, or for a CNF of fix");
      }
    }
    ofOrder(flags, !asClauses);
  }

  /** For a command that finds symmetries and does not break them. */
  public static void ofDetection(BreakingFlags flags, String command) {
    List<String> idle = flags.given(BreakingFlags.ORDER, BreakingFlags.CAP);
    for (String name : flags.named()) {
      if (!name.equals(command)) {
        idle.add("--strategies " + name);
      }
    }
    warn(idle, command + " runs no other lane and writes no predicates");
  }

  private static void ofOrder(BreakingFlags flags, boolean skeletonByDefault) {
    List<String> strategies = flags.strategies();
    if (strategies.isEmpty()
        ? !skeletonByDefault
        : !strategies.contains(Breaker.SKELETON.label())) {
      warn(flags.given(BreakingFlags.ORDER), "it is for --strategies skeleton");
    }
  }

  /** Empty if the strategy may get a lane. */
  private static String whyIdle(String name, Problem problem, Settings settings, boolean proving) {
    Schedule schedule = settings.rules().schedule();
    Strategy<?> strategy =
        problem == Problem.CNF ? Strategies.forCnf().get(name) : Strategies.forSmt().get(name);
    if (strategy == null
        || (problem == Problem.DECISION && !Strategies.forCnf().containsKey(name))
        || (problem == Problem.OPTIMISATION && strategy.optimiser() == Optimiser.NOBODY)) {
      return "there is no such strategy for " + problem.description;
    }
    if (proving && !strategy.proves()) {
      return "it writes no proof, and --proof asks for one";
    }
    boolean control = schedule == Schedule.HYBRID && strategy.restarts();
    if (schedule.hasOneLane() && !strategy.isSubstitute() && !control) {
      return "--schedule "
          + Values.label(schedule)
          + " needs a lane that can answer every query; use --schedule race";
    }
    return strategy.needsSymmetry() && !settings.portfolio().symmetry() ? "symmetry is off" : "";
  }
}
