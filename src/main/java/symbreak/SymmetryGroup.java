package symbreak;

import java.math.BigInteger;
import java.util.List;
import symbreak.symmetry.detect.Description;

/** The symmetries of a query, in the script's own names. */
public final class SymmetryGroup {
  private final Description description;

  SymmetryGroup(Description description) {
    this.description = description;
  }

  /** The number of symmetries; a lower bound unless {@link #isComplete}. */
  public BigInteger order() {
    return description.order();
  }

  /** Whether the search finished within its budget. */
  public boolean isComplete() {
    return description.complete();
  }

  /** Generators in cycle notation, such as {@code (x y)(p q)}. */
  public List<String> generators() {
    return description.generators();
  }

  /** The orbits that have more than one member, signs aside. */
  public List<List<String>> orbits() {
    return description.orbits();
  }

  /** The order and structure of the group in words, for people; the wording may change. */
  @Override
  public String toString() {
    String findings = String.join("; ", description.findings());
    return "order " + order() + (findings.isEmpty() ? "" : ": " + findings);
  }
}
