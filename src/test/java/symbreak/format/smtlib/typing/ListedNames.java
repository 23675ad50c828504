package symbreak.format.smtlib.typing;

import java.util.Set;
import java.util.TreeSet;

/** The name of every operator, constant and sort that has a row in a table of the reader. */
public final class ListedNames {
  private ListedNames() {}

  public static Set<String> all() {
    Set<String> names = new TreeSet<>(Operators.names());
    names.addAll(Signatures.BY_NAME.keySet());
    names.addAll(Theories.RESULTS.keySet());
    names.addAll(Theories.CONSTANTS.keySet());
    names.addAll(Sorts.SIMPLE.keySet());
    names.addAll(Sorts.COMPOUND);
    return names;
  }
}
