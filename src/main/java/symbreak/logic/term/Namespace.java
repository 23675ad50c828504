package symbreak.logic.term;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a script's declarations mean beyond its terms. Only the reader changes it. */
public final class Namespace {
  private final Set<String> taken = new HashSet<>();
  private final Map<Sort, IntList> enumerations = new HashMap<>();
  private final Map<Sort, Boolean> uninterpreted = new HashMap<>();
  private final List<Recursion> recursions = new ArrayList<>();
  private final Map<Integer, List<String>> boundNames = new HashMap<>();
  private Set<MeaningOption> options = Set.of();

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

  public void setUninterpreted(Sort sort, boolean is) {
    uninterpreted.put(sort, is);
  }

  /**
   * Whether {@code declare-sort} has made it, without parameters, so its values have no structure.
   */
  public boolean isUninterpreted(Sort sort) {
    return uninterpreted.getOrDefault(sort, false);
  }

  /** Terms do not hold these. Of quantifiers that differ only in their names, the first counts. */
  public void nameVariables(int quantifier, List<String> names) {
    boundNames.putIfAbsent(quantifier, names);
  }

  /** None if the script did not write this quantifier. */
  public List<String> variableNames(int quantifier) {
    return boundNames.getOrDefault(quantifier, List.of());
  }

  /** In the script's order, so each calls only itself and earlier ones. */
  public List<Recursion> recursions() {
    return recursions;
  }

  /** The options that have been set, at any time, so as to change what terms mean. */
  Set<MeaningOption> options() {
    return options;
  }

  public void set(MeaningOption option) {
    Set<MeaningOption> more = EnumSet.of(option);
    more.addAll(options);
    options = more;
  }
}
