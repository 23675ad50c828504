package symbreak.sat;

import java.util.List;
import symbreak.breaking.Breaker;
import symbreak.clauses.CnfAnalysis;
import symbreak.dynamic.Technique;

/** Every strategy for a CNF, and the order and length of their turns. None changes an answer. */
public final class CnfStrategies {
  /** When a row takes part, if {@code --strategies} is not given. */
  enum Use {
    ALWAYS,
    /** Only under {@code --symmetry off}, so that the control has as many cores. */
    AS_CONTROL,
    WHEN_NAMED
  }

  /** One turn. A later row with the same strategy resumes the lane, unless that restarts. */
  record Slot(CnfStrategy strategy, long millis, Use use) {}

  static final CnfStrategy RESEED = new Shuffling();
  private static final CnfStrategy FIX = new Viewing("fix", CnfAnalysis::fixed);
  private static final CnfStrategy THEORY = new Viewing("theory", CnfAnalysis::lexLeader);
  private static final CnfStrategy REDUCE = new Viewing("reduce", CnfAnalysis::reduced);
  private static final CnfStrategy CYCLIC = new Guessing();

  static final List<Slot> SLOTS =
      List.of(
          new Slot(THEORY, 500, Use.ALWAYS),
          new Slot(REDUCE, 500, Use.ALWAYS),
          new Slot(CYCLIC, 900, Use.ALWAYS),
          new Slot(FIX, 1500, Use.ALWAYS),
          new Slot(THEORY, 4000, Use.ALWAYS),
          new Slot(new TermBreaking(Breaker.REVERSED), 2000, Use.WHEN_NAMED),
          new Slot(new TermBreaking(Breaker.MIRRORED), 600, Use.WHEN_NAMED),
          new Slot(new TermBreaking(Breaker.SKELETON), 2000, Use.WHEN_NAMED),
          new Slot(new CnfCubing(), 5000, Use.WHEN_NAMED),
          new Slot(new CnfAdvising(Technique.LAZY), 3000, Use.WHEN_NAMED),
          new Slot(new CnfAdvising(Technique.EXPLANATIONS), 3000, Use.WHEN_NAMED),
          new Slot(new CnfAdvising(Technique.IMAGES), 3000, Use.WHEN_NAMED),
          new Slot(RESEED, 1500, Use.AS_CONTROL));

  private CnfStrategies() {}

  /** Whether this strategy adds clauses to a CNF without reading it as terms. */
  public static boolean addsClauses(String name) {
    return name.equals(FIX.name()) || name.equals(THEORY.name());
  }

  /** Whether a schedule may run this strategy as the only lane. */
  public static boolean isSubstitute(String name) {
    return SLOTS.stream()
        .map(Slot::strategy)
        .anyMatch(strategy -> strategy.name().equals(name) && strategy.isSubstitute());
  }

  public static List<String> names() {
    return SLOTS.stream().map(slot -> slot.strategy().name()).distinct().toList();
  }
}
