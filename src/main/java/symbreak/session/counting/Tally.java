package symbreak.session.counting;

import java.math.BigInteger;

/**
 * What some parts of a search hold.
 *
 * @param undecided whether the backend has said unknown, so that classes may be missing
 */
public record Tally(long classes, BigInteger models, boolean undecided) {
  public static final Tally NOTHING = new Tally(0, BigInteger.ZERO, false);

  public Tally plus(Tally other) {
    return new Tally(
        classes + other.classes, models.add(other.models), undecided || other.undecided);
  }

  public Tally withClass(BigInteger size) {
    return new Tally(classes + 1, models.add(size), undecided);
  }
}
