package symbreak.group;

import symbreak.term.Declined;

/** An allowance of points visited. Counting work instead of time makes runs repeat exactly. */
final class PointBudget {
  private long left;

  PointBudget(long units) {
    left = units;
  }

  void spend(long units) {
    Declined.ifInterrupted();
    left -= units;
  }

  boolean remains() {
    return left > 0;
  }
}
