package symbreak.testing;

import java.util.StringJoiner;

/** Golomb rulers: marks whose distances all differ. */
public final class Rulers {
  private Rulers() {}

  /** A script that minimises the constant {@code length}. */
  public static String shortest(int marks) {
    StringBuilder text = new StringBuilder("(declare-const length Int)");
    StringJoiner distances = new StringJoiner(" ", "(assert (distinct ", "))");
    for (int mark = 0; mark < marks; mark++) {
      text.append(
          "(declare-const m%d Int)(assert %s)\n"
              .formatted(mark, mark == 0 ? "(= m0 0)" : "(< m%d m%d)".formatted(mark - 1, mark)));
      for (int earlier = 0; earlier < mark; earlier++) {
        distances.add("(- m%d m%d)".formatted(mark, earlier));
      }
    }
    return text
        + "(assert (= length m%d))(assert (< length 999))".formatted(marks - 1)
        + distances
        + "(minimize length)(check-sat)";
  }
}
