package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.Group;
import symbreak.algebra.group.CyclicSubgroups;
import symbreak.algebra.group.Orbits;
import symbreak.algebra.group.Permutation;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.term.Declined;
import symbreak.logic.view.Promise;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.breaking.LexLeader;
import symbreak.symmetry.detect.AnalysisStatistics;

/**
 * The symmetries of one CNF and the views that use them, computed on demand by one thread at a
 * time. Any method may throw {@link symbreak.logic.term.Declined}, and does when interrupted. An
 * empty result means that a method has nothing to offer.
 */
public final class CnfAnalysis {
  /** A guess costs a pass over the clauses; all together may read this many literals. */
  private static final long GUESS_ALLOWANCE = 40_000_000;

  private static final int MAX_GENERATOR_CHAINS = 1000;

  private final Cnf cnf;
  private final BreakingOptions options;
  private final boolean proving;
  private boolean provesChains;
  private final AnalysisStatistics statistics = new AnalysisStatistics();
  private @Nullable Residue simplified;
  private @Nullable Rounds forced;
  private @Nullable Iterator<Permutation> guesses;

  /** With {@code proving}, the views that can be proved come with their derivation. */
  public CnfAnalysis(Cnf cnf, BreakingOptions options, boolean proving) {
    this.cnf = cnf;
    this.options = options;
    this.proving = proving;
  }

  /**
   * Every exact view comes with its derivation, as a certificate has steps for lex-leader clauses.
   */
  public static CnfAnalysis certifying(Cnf cnf, BreakingOptions options) {
    CnfAnalysis analysis = new CnfAnalysis(cnf, options, true);
    analysis.provesChains = true;
    return analysis;
  }

  /** The CNF, and then units and cuts. */
  public Optional<CnfView> fixed() {
    return counted("fix", withCuts(forced(), UnaryOperator.identity()));
  }

  /** The CNF, and then units and lex-leader clauses. */
  public Optional<CnfView> lexLeader() {
    return counted("theory", withChains(forced(), UnaryOperator.identity()));
  }

  /** A smaller CNF with symmetry that this one lacks, broken. */
  public Optional<CnfView> reduced() {
    if (forced().residue().isRefuted()) {
      return Optional.empty();
    }
    int limit = 2 * cnf.variables();
    Orbits known = Orbits.of(limit, forced().firstGroup().generators());
    for (boolean onlyBinary : new boolean[] {true, false}) {
      Derivation steps = simplified().deriveOpen();
      Reduction reduction = new Reduction(simplified().open(), new BitSet(), steps);
      reduction.run(known.unsigned(), onlyBinary);
      if (reduction.hasChanged()) {
        Rounds rounds = rounds(Residue.of(simplified().withAdded(reduction.left()), steps), false);
        if (rounds.firstGroup().generators().stream().anyMatch(known::wouldJoin)) {
          return proving && !provesChains
              ? withCuts(rounds, reduction::lift)
              : withChains(rounds, reduction::lift);
        }
      }
    }
    return Optional.empty();
  }

  /** Each call guesses that another symmetry keeps the model, the boldest guess first. */
  public Optional<CnfView> nextGuess() {
    if (guesses == null) {
      List<Permutation> generators = forced().firstGroup().generators();
      List<Permutation> all =
          generators.isEmpty() || forced().residue().isRefuted()
              ? List.of()
              : CyclicSubgroups.sample(generators);
      guesses = all.stream().limit(1 + GUESS_ALLOWANCE / (cnf.literals().size() + 1)).iterator();
    }
    Optional<CnfView> view = Optional.empty();
    while (view.isEmpty() && guesses.hasNext()) {
      Declined.ifInterrupted();
      view = ClauseGuess.of(simplified().whole(), guesses.next());
    }
    return view;
  }

  /** Phase times and sizes so far. Any thread may ask. */
  public Map<String, String> statistics() {
    return statistics.snapshot();
  }

  private Residue simplified() {
    if (simplified == null) {
      Clauses given = statistics.timed("normalise", () -> Clauses.of(cnf));
      simplified =
          statistics.timed("simplify", () -> Residue.of(cnf, given, Derivation.start(proving)));
      statistics.put("terms", given.variables() + given.count());
    }
    return simplified;
  }

  /** The units that every view wants. */
  private Rounds forced() {
    if (forced == null) {
      forced = rounds(simplified(), false);
      statistics.put("facts", simplified().open().count());
      statistics.put("generators", forced.firstGroup().generators().size());
      statistics.put("group-order", forced.firstGroup().order());
    }
    return forced;
  }

  private Optional<CnfView> counted(String strategy, Optional<CnfView> view) {
    statistics.put(strategy + "-predicates", view.map(this::addedClauses).orElse(0));
    if (view.isEmpty()) {
      statistics.put(
          "no-predicates",
          "no two variables are constrained alike, apart from those that units and pure literals decide");
    }
    return view;
  }

  private int addedClauses(CnfView view) {
    IntList all = view.cnf().literals();
    return new Cnf(0, all.subList(cnf.literals().size(), all.size()), List.of()).clauseCount();
  }

  private Rounds rounds(Residue start, boolean cuts) {
    return new Rounds(start, cuts, options.budget(), statistics);
  }

  private Optional<CnfView> withCuts(Rounds units, UnaryOperator<BitSet> lift) {
    if (units.firstGroup().isTrivial()) {
      return Optional.empty();
    }
    Residue residue =
        units.lastGroup().isTrivial() ? units.residue() : rounds(units.residue(), true).residue();
    return Optional.of(view(residue, lift));
  }

  private Optional<CnfView> withChains(Rounds units, UnaryOperator<BitSet> lift) {
    if (units.lastGroup().isTrivial()) {
      return withCuts(units, lift);
    }
    Residue residue = units.residue();
    Group<Permutation> left = units.lastGroup();
    LexLeader planner =
        statistics.timed("structure", () -> ClauseKey.planner(residue.open(), left));
    ClauseEncoder encoder = new ClauseEncoder(cnf.variables());
    Cnf chains =
        statistics.timed(
            "predicates",
            () -> encoder.encode(planner.chains(MAX_GENERATOR_CHAINS, options.cap())));
    Derivation derivation =
        provesChains ? residue.derivation().followedBy(() -> encoder.steps(planner.key())) : null;
    return Optional.of(
        new CnfView(residue.whole().and(chains), Promise.EXACT, lift, derivation, false));
  }

  private CnfView view(Residue residue, UnaryOperator<BitSet> lift) {
    return new CnfView(
        residue.whole(),
        Promise.EXACT,
        lift,
        proving ? residue.derivation() : null,
        residue.isRefuted());
  }
}
