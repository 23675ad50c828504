package symbreak.symmetry.cnf;

import java.util.function.IntUnaryOperator;
import symbreak.algebra.automorphism.ColouredGraph;

/**
 * The graph whose automorphisms are the symmetries of some clauses. The literals come first, under
 * their own numbers. Then one vertex for each variable joins its two literals, and one for each
 * clause joins its literals, except that a binary clause is an edge.
 */
public final class ClauseGraph {
  private static final int LITERAL = 0;
  private static final int VARIABLE = 1;
  private static final int CLAUSE = 2;

  /** From here on, each literal of a variable that is in no clause has a colour of its own. */
  private static final int UNUSED = 3;

  /** With fewer clauses for each literal, sorting them costs more than it saves. */
  private static final int CROWDED = 8;

  private final Clauses clauses;
  private final Occurrences occurrences;
  private final int literalCount;

  /** By literal, the place in {@link #neighbours} for its next clause. */
  private final int[] nextClause;

  private final int[] colours;
  private final int[] offsets;
  private final int[] neighbours;
  private int vertices;
  private int ends;

  private ClauseGraph(Clauses clauses) {
    this.clauses = clauses;
    occurrences = clauses.occurrences();
    literalCount = 2 * clauses.variables();
    nextClause = new int[literalCount];
    int vertexCount = literalCount + clauses.variables();
    int endCount = 2 * literalCount + clauses.length();
    for (int clause = 0; clause < clauses.count(); clause++) {
      if (clauses.size(clause) != 2) {
        vertexCount++;
        endCount += clauses.size(clause);
      }
    }
    colours = new int[vertexCount];
    offsets = new int[vertexCount + 1];
    neighbours = new int[endCount];
  }

  public static ColouredGraph of(Clauses clauses) {
    return new ClauseGraph(clauses).build();
  }

  private ColouredGraph build() {
    for (int literal = 0; literal < literalCount; literal++) {
      addLiteral(literal);
    }
    for (int literal = 0; literal < literalCount; literal += 2) {
      neighbours[ends++] = literal;
      neighbours[ends++] = literal + 1;
      endVertex(VARIABLE);
    }
    for (int clause : orderedClauses()) {
      addClause(clause);
    }
    return ColouredGraph.ofAdjacency(colours, offsets, neighbours);
  }

  /**
   * The clauses that get a vertex. The search is bound by the cache, and on a shuffled file it
   * saves a third of its time if they go by their rarest literal, and then by their first.
   */
  private int[] orderedClauses() {
    int[] order = new int[colours.length - vertices];
    int count = 0;
    for (int clause = 0; clause < clauses.count(); clause++) {
      if (clauses.size(clause) != 2) {
        order[count++] = clause;
      }
    }
    return count / CROWDED < literalCount
        ? order
        : sorted(sorted(order, this::firstLiteral), this::rarestLiteral);
  }

  private int firstLiteral(int clause) {
    return clauses.size(clause) == 0 ? literalCount : clauses.literal(clause, 0);
  }

  private int rarestLiteral(int clause) {
    int rarest = firstLiteral(clause);
    for (int i = 1; i < clauses.size(clause); i++) {
      int literal = clauses.literal(clause, i);
      rarest = occurrences.total(literal) < occurrences.total(rarest) ? literal : rarest;
    }
    return rarest;
  }

  /** A stable counting sort. */
  private int[] sorted(int[] some, IntUnaryOperator literalOf) {
    int[] keys = new int[some.length];
    int[] places = new int[literalCount + 2];
    for (int i = 0; i < some.length; i++) {
      keys[i] = literalOf.applyAsInt(some[i]);
      places[keys[i] + 1]++;
    }
    for (int key = 1; key < places.length; key++) {
      places[key] += places[key - 1];
    }
    int[] result = new int[some.length];
    for (int i = 0; i < some.length; i++) {
      result[places[keys[i]]++] = some[i];
    }
    return result;
  }

  private void addLiteral(int literal) {
    neighbours[ends++] = literalCount + (literal >> 1);
    for (int i = 0; i < occurrences.partnerCount(literal); i++) {
      neighbours[ends++] = occurrences.partner(literal, i);
    }
    nextClause[literal] = ends;
    ends += occurrences.clauseCount(literal);
    endVertex(occurrences.mentions(literal) ? LITERAL : UNUSED + literal);
  }

  private void addClause(int clause) {
    for (int i = 0; i < clauses.size(clause); i++) {
      int literal = clauses.literal(clause, i);
      neighbours[ends++] = literal;
      neighbours[nextClause[literal]++] = vertices;
    }
    endVertex(CLAUSE);
  }

  private void endVertex(int colour) {
    colours[vertices] = colour;
    offsets[++vertices] = ends;
  }
}
