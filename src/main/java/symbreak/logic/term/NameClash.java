package symbreak.logic.term;

/** The script may well be valid, but one of its names has no meaning that holds in all solvers. */
public final class NameClash extends Declined {
  private static final long serialVersionUID = 1L;

  public NameClash(String reason) {
    super(reason);
  }
}
