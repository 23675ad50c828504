package symbreak.fuzz;

/** A way in which symbreak's side of a dialogue is wrong. Shrinking keeps the kind. */
final class Fault extends Exception {
  static final String HANG = "hang";

  private static final long serialVersionUID = 1;

  final String kind;

  Fault(String kind, String detail) {
    super(kind + ": " + detail.replace('\n', ' '));
    this.kind = kind;
  }
}
