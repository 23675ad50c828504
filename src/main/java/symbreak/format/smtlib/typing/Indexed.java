package symbreak.format.smtlib.typing;

import java.util.List;

/** The identifier {@code (_ name indices...)}, with each symbol in its one spelling. */
public record Indexed(String name, List<String> indices) {
  public String text() {
    return "(_ " + name + " " + String.join(" ", indices) + ")";
  }

  /** The index at this position, which must count something. */
  public int count(int position) {
    return Literals.count(indices.get(position));
  }
}
