package symbreak.batch.generate;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import symbreak.logic.term.Declined;

/**
 * The spellings chosen for one problem. No table says which suit which family: one suits if it was
 * used while the problem was built.
 */
public final class Spellings {
  private final Map<Spelling.Part, Spelling> chosen = new EnumMap<>(Spelling.Part.class);
  private final Set<Spelling> unused = EnumSet.noneOf(Spelling.class);

  public Spellings(List<Spelling> spellings) {
    for (Spelling spelling : spellings) {
      Spelling other = chosen.put(spelling.part, spelling);
      if (other != null && other != spelling) {
        throw new Declined("the spellings " + other + " and " + spelling + " exclude each other");
      }
      unused.add(spelling);
    }
    if (unused.contains(Spelling.FORALL)) {
      // A quantifier cannot range over constants.
      chosen.putIfAbsent(Spelling.Part.VARIABLES, Spelling.FUNCTION);
    }
  }

  void requireAllUsed() {
    if (!unused.isEmpty()) {
      throw new Declined(
          "this problem has nothing to write in the spelling " + unused.iterator().next());
    }
  }

  boolean isEmpty() {
    return chosen.isEmpty();
  }

  boolean has(Spelling.Part part) {
    return chosen.containsKey(part);
  }

  /** Whether this spelling is chosen, in which case the caller writes in it. */
  boolean use(Spelling spelling) {
    unused.remove(spelling);
    return chosen.get(spelling.part) == spelling;
  }

  /** The spelling chosen for a part, or else the family's usual one; the caller writes in it. */
  Spelling useOr(Spelling usual) {
    Spelling spelling = chosen.getOrDefault(usual.part, usual);
    unused.remove(spelling);
    return spelling;
  }
}
