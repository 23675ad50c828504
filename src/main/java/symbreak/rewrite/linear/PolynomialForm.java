package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * Clauses over comparisons of polynomials in whole numbers. A Boolean is a variable from 0 to 1.
 * While each variable stays in its range, no polynomial passes 2^60.
 *
 * @param clauses as in DIMACS: the literal n stands for atom n - 1, and -n for its negation
 */
public record PolynomialForm(List<Range> ranges, List<Atom> atoms, List<IntList> clauses) {
  /** Both ends count. */
  public record Range(long low, long high) {
    public long clamp(long value) {
      return Math.max(low, Math.min(high, value));
    }
  }

  /** The coefficient times these variables, which may repeat. */
  public record Summand(long coefficient, IntList factors) {}

  /** Says that the sum is zero, or that it is at most zero. */
  public record Atom(List<Summand> summands, boolean isEquation) {}
}
