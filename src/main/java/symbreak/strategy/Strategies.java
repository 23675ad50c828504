package symbreak.strategy;

import static symbreak.lane.Engine.INCREMENTAL;
import static symbreak.lane.Engine.SIMPLEX;
import static symbreak.lane.Engine.USUAL;

import java.util.List;
import java.util.stream.Stream;
import symbreak.breaking.Breaker;
import symbreak.dynamic.Technique;
import symbreak.lane.Engine;
import symbreak.lane.Features;
import symbreak.lane.Lanes;
import symbreak.lane.Portfolio;
import symbreak.lane.Strategy;
import symbreak.term.Gate;

/** Every strategy, and the order and length of their turns. None of this can change an answer. */
public final class Strategies {
  /** One turn. A later row with the same strategy and engine resumes the lane. */
  record Slot(Strategy strategy, Engine engine, long millis) {}

  static final Strategy THEORY = new Breaking(Breaker.THEORY);
  static final Strategy RESEED = new Reseed();
  private static final Strategy REVERSED = new Breaking(Breaker.REVERSED);
  private static final Strategy SKELETON = new Breaking(Breaker.SKELETON);
  private static final Strategy CYCLIC = new Breaking(Breaker.CYCLIC);
  private static final Strategy MIRRORED = new Breaking(Breaker.MIRRORED);
  private static final Strategy BOXES = new Boxing(false);
  private static final Strategy SPARSE = new Boxing(true);
  private static final Strategy LEMMAS = new Refining(false, true);
  private static final Strategy BENDERS = new Refining(true, true);
  private static final Strategy UNBROKEN_BENDERS = new Refining(true, false);

  static final Strategy BISECT = new Descending("bisect", true, false);
  private static final Strategy DESCEND = new Descending("descend", false, false);
  private static final Strategy MOVES = new Descending("moves", false, true);

  /** With more, detecting symmetry or writing lemmas for all products takes about a second. */
  private static final int FEW_PRODUCTS = 1000;

  /** A short round comes first, as a small problem falls at once to the lane that suits it. */
  private static final List<Slot> LINEAR =
      List.of(
          new Slot(THEORY, USUAL, 250),
          new Slot(CYCLIC, USUAL, 250),
          new Slot(REVERSED, USUAL, 200),
          new Slot(MIRRORED, USUAL, 200),
          new Slot(new Reducing(), USUAL, 1500),
          new Slot(CYCLIC, USUAL, 1250),
          new Slot(THEORY, USUAL, 3750),
          new Slot(REVERSED, USUAL, 3300),
          new Slot(MIRRORED, USUAL, 600),
          new Slot(RESEED, USUAL, 1500),
          new Slot(SKELETON, USUAL, 2500));

  /**
   * Equations in powers are won at once or not at all, mostly through symmetry, so many lanes get a
   * short turn. Neither of z3's engines dominates, and predicates help its incremental core most.
   */
  private static final List<Slot> POWERS =
      List.of(
          new Slot(THEORY, INCREMENTAL, 1400),
          new Slot(CYCLIC, INCREMENTAL, 800),
          new Slot(REVERSED, USUAL, 800),
          new Slot(MIRRORED, INCREMENTAL, 600),
          new Slot(BOXES, SIMPLEX, 700),
          new Slot(RESEED, INCREMENTAL, 1500),
          new Slot(CYCLIC, USUAL, 800),
          new Slot(LEMMAS, SIMPLEX, 700),
          new Slot(SKELETON, INCREMENTAL, 800),
          new Slot(RESEED, USUAL, 2250),
          new Slot(SPARSE, SIMPLEX, 500),
          new Slot(BENDERS, SIMPLEX, 500));

  /** Products of different reals. Boxes have few values there, and a restart of z3 often wins. */
  private static final List<Slot> REAL_PRODUCTS =
      List.of(
          new Slot(BOXES, SIMPLEX, 1200),
          new Slot(RESEED, INCREMENTAL, 1500),
          new Slot(SPARSE, SIMPLEX, 800),
          new Slot(THEORY, INCREMENTAL, 1000),
          new Slot(LEMMAS, SIMPLEX, 800),
          new Slot(REVERSED, USUAL, 800),
          new Slot(RESEED, USUAL, 2250),
          new Slot(CYCLIC, INCREMENTAL, 800),
          new Slot(MIRRORED, INCREMENTAL, 600),
          new Slot(SKELETON, INCREMENTAL, 800),
          new Slot(BENDERS, SIMPLEX, 800));

  /** Our searches share their bounds, so a turn of one is not lost to the others. */
  private static final List<Slot> OBJECTIVES =
      List.of(
          new Slot(BISECT, USUAL, 700),
          new Slot(THEORY, USUAL, 600),
          new Slot(MOVES, USUAL, 600),
          new Slot(BISECT, USUAL, 6500),
          new Slot(MOVES, USUAL, 1000),
          new Slot(DESCEND, USUAL, 1000),
          new Slot(THEORY, USUAL, 3000),
          new Slot(REVERSED, USUAL, 1000),
          new Slot(SKELETON, USUAL, 500),
          new Slot(RESEED, USUAL, 500));

  /** These add no solved files to a race, or change how it uses the cores. They go first. */
  static final List<Slot> NAMED_ONLY =
      List.of(
          new Slot(new Cubing(), USUAL, 5000),
          new Slot(new Advising(Technique.LAZY), USUAL, 3000),
          new Slot(new Advising(Technique.EXPLANATIONS), USUAL, 3000),
          new Slot(new Advising(Technique.IMAGES), USUAL, 3000));

  private Strategies() {}

  public static List<String> names() {
    return Stream.of(LINEAR, POWERS, REAL_PRODUCTS, integerProducts(0), OBJECTIVES, NAMED_ONLY)
        .flatMap(List::stream)
        .map(slot -> slot.strategy().name())
        .distinct()
        .toList();
  }

  public static List<Gate> gatesOf(String name) {
    return Stream.of(LINEAR, POWERS, OBJECTIVES, NAMED_ONLY)
        .flatMap(List::stream)
        .map(Slot::strategy)
        .filter(strategy -> strategy.name().equals(name))
        .findFirst()
        .orElseThrow()
        .gates();
  }

  /** The rows for a query, of the strategies that the user wants. */
  static List<Slot> slots(Lanes lanes, Portfolio portfolio) {
    Stream<Slot> named = portfolio.strategies().isEmpty() ? Stream.of() : NAMED_ONLY.stream();
    return Stream.concat(named, table(lanes).stream())
        .filter(slot -> portfolio.includes(slot.strategy().name()))
        .toList();
  }

  private static List<Slot> table(Lanes lanes) {
    if (lanes.optimises()) {
      return OBJECTIVES;
    }
    Features features = lanes.features();
    if (features.products() == 0) {
      return LINEAR;
    }
    if (features.powers()) {
      return POWERS;
    }
    return features.reals() ? REAL_PRODUCTS : integerProducts(features.products());
  }

  /** Products of different integers, as in the synthesis of invariants: linear views win most. */
  private static List<Slot> integerProducts(int count) {
    boolean large = count > FEW_PRODUCTS;
    Strategy benders = large ? UNBROKEN_BENDERS : BENDERS;
    return List.of(
        new Slot(BOXES, SIMPLEX, 1000),
        new Slot(benders, SIMPLEX, large ? 1700 : 1200),
        new Slot(SPARSE, SIMPLEX, large ? 1800 : 1100),
        large ? new Slot(BOXES, SIMPLEX, 1000) : new Slot(LEMMAS, SIMPLEX, 1200),
        new Slot(benders, SIMPLEX, large ? 700 : 1500),
        large ? new Slot(LEMMAS, SIMPLEX, 2000) : new Slot(BOXES, SIMPLEX, 1000),
        new Slot(RESEED, INCREMENTAL, 1200),
        new Slot(SPARSE, SIMPLEX, 700),
        new Slot(LEMMAS, SIMPLEX, 700),
        new Slot(THEORY, INCREMENTAL, 1000),
        new Slot(CYCLIC, INCREMENTAL, 600),
        new Slot(REVERSED, USUAL, 600),
        new Slot(MIRRORED, INCREMENTAL, 400),
        new Slot(SKELETON, INCREMENTAL, 400),
        new Slot(RESEED, USUAL, 1500));
  }
}
