package symbreak.proof;

import java.util.function.Consumer;
import symbreak.logic.term.Terms;

/**
 * What a lane has done to a query, as the steps of a certificate before the last.
 *
 * @param method the words of the last step, which say how to refute what is left; may be empty
 */
public record Evidence(String steps, String method) {
  /** For the query as it is. */
  public static final Evidence UNTOUCHED = new Evidence("", "");

  /** The steps that a writer gives on these terms. */
  public static Evidence of(Terms terms, Consumer<Steps> writer) {
    Steps steps = new Steps(terms);
    writer.accept(steps);
    return new Evidence(steps.toString(), "");
  }

  /** These steps, and then the claim that nothing is left, with some advice for a solver. */
  public String concluded(String advice) {
    return steps
        + "(refute"
        + (method.isEmpty() ? "" : " " + method)
        + (advice.isEmpty() ? "" : " " + advice)
        + ")\n";
  }
}
