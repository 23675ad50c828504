package symbreak.testing;

import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The pigeonhole principle: out of any backend's reach as it stands, and trivial once broken. */
public final class Pigeons {
  /** With this many holes, no backend finishes alone within a test's patience. */
  public static final int HARD = 15;

  private Pigeons() {}

  public static String declarations(int holes) {
    StringBuilder text = new StringBuilder();
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      for (int hole = 0; hole < holes; hole++) {
        text.append("(declare-fun p%d_%d () Bool)\n".formatted(pigeon, hole));
      }
    }
    return text.toString();
  }

  /** An unsatisfiable formula on one line. */
  public static String formula(int holes) {
    StringJoiner clauses = new StringJoiner(" ", "(and ", ")");
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      StringJoiner somewhere = new StringJoiner(" ", "(or ", ")");
      for (int hole = 0; hole < holes; hole++) {
        somewhere.add("p" + pigeon + "_" + hole);
        for (int other = 0; other < pigeon; other++) {
          clauses.add("(or (not p%d_%d) (not p%d_%d))".formatted(pigeon, hole, other, hole));
        }
      }
      clauses.add(somewhere.toString());
    }
    return clauses.toString();
  }

  /** A script with one hard query. */
  public static String script() {
    return script(HARD);
  }

  public static String script(int holes) {
    return "(set-logic QF_UF)\n"
        + declarations(holes)
        + "(assert "
        + formula(holes)
        + ")\n(check-sat)\n";
  }

  /** The same formula in DIMACS. */
  public static String cnf(int pigeons, int holes) {
    StringBuilder text = new StringBuilder();
    for (int pigeon = 0; pigeon < pigeons; pigeon++) {
      StringBuilder somewhere = new StringBuilder();
      for (int hole = 1; hole <= holes; hole++) {
        somewhere.append(pigeon * holes + hole).append(' ');
        for (int other = 0; other < pigeon; other++) {
          text.append("-%d -%d 0\n".formatted(pigeon * holes + hole, other * holes + hole));
        }
      }
      text.append(somewhere).append("0\n");
    }
    return "p cnf " + pigeons * holes + " " + text.toString().lines().count() + "\n" + text;
  }

  /**
   * As few as possible of those pigeons stay outside. One does, which only symmetry or counting
   * proves.
   */
  public static String wcnf(int holes) {
    return cnf(holes + 1, holes)
        .lines()
        .skip(1)
        .map(clause -> (clause.startsWith("-") ? "h " : "1 ") + clause + "\n")
        .collect(Collectors.joining());
  }
}
