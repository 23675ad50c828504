package symbreak.logic.term;

/**
 * The work that one step of analysis may still do, in units of about one visit to a node or point.
 * Counting work instead of time makes runs repeat exactly. A step that runs out gives less, and
 * stays sound. Every charge also stops an interrupted thread.
 */
public final class Allowance {
  private long left;

  public Allowance(long units) {
    left = units;
  }

  /** Charges work that is done, or that is done in any case. */
  public void spend(long units) {
    assert units >= 0;
    Declined.ifInterrupted();
    left -= units;
  }

  /** Charges work before it is done, and says whether to do it. A refusal uses up what is left. */
  public boolean affords(long units) {
    spend(units);
    return remains();
  }

  public boolean remains() {
    return left > 0;
  }
}
