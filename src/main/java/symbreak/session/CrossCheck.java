package symbreak.session;

import java.util.function.Consumer;
import symbreak.engine.process.Status;

/** Compares the answer of the lane that has won with the plain lane's. */
public final class CrossCheck {
  private CrossCheck() {}

  /** What is wrong; empty if they agree, or if the plain lane has no answer, which is warned of. */
  public static String fault(String lane, Status theirs, Status plain, Consumer<String> warn) {
    if (plain == Status.UNKNOWN) {
      warn.accept("warning: not cross-checked, as the plain lane gave no answer");
    }
    return plain == Status.UNKNOWN || plain == theirs
        ? ""
        : "cross-check failed: lanes disagree, %s says %s and plain says %s"
            .formatted(lane, theirs, plain);
  }
}
