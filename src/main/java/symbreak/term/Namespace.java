package symbreak.term;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What a script's declarations mean beyond its terms. Only the reader changes it. */
public final class Namespace {
  private final Set<String> taken = new HashSet<>();
  private final Map<Sort, IntList> enumerations = new HashMap<>();

  public void take(String name) {
    taken.add(name);
  }

  /**
   * Whether the script has ever given this name a meaning. After its commands the name can stand
   * neither for a theory's operator nor for anything of ours.
   */
  public boolean isTaken(String name) {
    return taken.contains(name);
  }

  public void setConstructors(Sort sort, IntList constructors) {
    enumerations.put(sort, constructors);
  }

  /** The values of an <em>enumeration</em>, a datatype without fields; none for another sort. */
  public IntList constructors(Sort sort) {
    return enumerations.getOrDefault(sort, IntList.of());
  }
}
