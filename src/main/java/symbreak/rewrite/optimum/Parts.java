package symbreak.rewrite.optimum;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;

/**
 * Cuts a query into {@link Part parts}. Each summand owns its constants, and then in rounds those
 * that share an assertion with them and with no other summand's. Any cut would be sound.
 */
public final class Parts {
  private static final int ROUNDS = 3;
  private static final int MOST_SUMMANDS = 500;

  /** Owners other than a summand's index. */
  private static final int NOBODY = -1;

  private static final int SEVERAL = -2;

  private final Terms terms;
  private final IntList summands;
  private final IntList conjuncts;

  /** By term. That of a compound term joins those of its constants. */
  private final int[] owners;

  private Parts(Query query, IntList summands, IntList conjuncts) {
    terms = query.terms();
    this.summands = summands;
    this.conjuncts = conjuncts;
    owners = new int[terms.size()];
    Arrays.fill(owners, NOBODY);
  }

  /**
   * The parts of the first objective, in <em>kinds</em>. Those of one kind differ only in the names
   * of their constants, so what follows from one follows from each.
   */
  public static List<List<Part>> byKind(Query query) {
    Terms terms = query.terms();
    Objective objective = query.objectives().get(0);
    IntList conjuncts = terms.operands(Op.AND, query.assertions());
    int sum = definition(terms, objective.term(), conjuncts);
    IntList summands =
        terms.operands(terms.op(sum) == Op.BV_ADD ? Op.BV_ADD : Op.ADD, IntList.of(sum));
    summands.removeIf((int summand) -> terms.op(summand) == Op.NUMBER);
    // A recursive definition tells apart the constants that it mentions, which no shape shows.
    if (objective.isSoft()
        || !query.pinned().isEmpty()
        || summands.size() < 2
        || summands.size() > MOST_SUMMANDS) {
      return List.of();
    }
    Map<List<Object>, List<Part>> kinds = new LinkedHashMap<>();
    for (Part part : new Parts(query, summands, conjuncts).cut()) {
      kinds.computeIfAbsent(shape(terms, part), first -> new ArrayList<>()).add(part);
    }
    return List.copyOf(kinds.values());
  }

  private List<Part> cut() {
    int[] claims = new int[owners.length];
    Arrays.fill(claims, NOBODY);
    for (int i = 0; i < summands.size(); i++) {
      claims[summands.getInt(i)] = i;
    }
    for (int round = 0; round <= ROUNDS; round++) {
      settle(claims);
      Arrays.fill(claims, NOBODY);
      conjuncts.forEach(conjunct -> claims[conjunct] = Math.max(NOBODY, owners[conjunct]));
    }
    BitSet shared = terms.subterms(ownedBy(SEVERAL));
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < summands.size(); i++) {
      IntList assertions = ownedBy(i);
      IntList roots = new IntArrayList(assertions);
      roots.add(summands.getInt(i));
      IntList constants =
          IntArrayList.toList(terms.subterms(roots).stream().filter(terms::isConstant));
      IntList links = IntArrayList.toList(constants.intStream().filter(shared::get));
      if (!assertions.isEmpty()) {
        parts.add(new Part(summands.getInt(i), assertions, constants, links));
      }
    }
    return parts;
  }

  /** Passes the claims down to the constants that have no owner yet, and the owners back up. */
  private void settle(int[] claims) {
    for (int term = claims.length - 1; term >= 0; term--) {
      for (int i = 0; i < terms.arity(term); i++) {
        claims[terms.argument(term, i)] = join(claims[terms.argument(term, i)], claims[term]);
      }
    }
    for (int term = 0; term < claims.length; term++) {
      if (terms.isConstant(term) && owners[term] == NOBODY) {
        owners[term] = claims[term];
      }
      for (int i = 0; i < terms.arity(term); i++) {
        owners[term] = join(owners[term], owners[terms.argument(term, i)]);
      }
    }
  }

  private static int join(int a, int b) {
    return a == NOBODY || a == b ? b : b == NOBODY ? a : SEVERAL;
  }

  private IntList ownedBy(int owner) {
    return IntArrayList.toList(conjuncts.intStream().filter(conjunct -> owners[conjunct] == owner));
  }

  /** The part with each constant replaced by its position. */
  private static List<Object> shape(Terms terms, Part part) {
    Int2IntMap images = new Int2IntOpenHashMap();
    for (int constant : part.constants()) {
      images.put(
          constant, terms.labelled(Op.SEALED, "constant " + images.size(), terms.sort(constant)));
    }
    IntList roots = new IntArrayList(part.assertions());
    roots.add(part.summand());
    for (int term : terms.subterms(roots).stream().toArray()) {
      if (!images.containsKey(term)) {
        int[] arguments = Arrays.stream(terms.arguments(term)).map(images::get).toArray();
        images.put(term, terms.withArguments(term, arguments));
      }
    }
    int[] assertions = part.assertions().intStream().map(images::get).toArray();
    return List.of(images.get(part.summand()), new IntOpenHashSet(assertions));
  }

  /** The sum that an assertion equates the term with, or else the term. */
  private static int definition(Terms terms, int term, IntList conjuncts) {
    for (int conjunct : conjuncts) {
      for (int side = 0; terms.op(conjunct) == Op.EQUAL && side < 2; side++) {
        int other = terms.argument(conjunct, 1 - side);
        if (terms.argument(conjunct, side) == term && !isSum(terms, term) && isSum(terms, other)) {
          return other;
        }
      }
    }
    return term;
  }

  private static boolean isSum(Terms terms, int term) {
    return terms.op(term) == Op.ADD || terms.op(term) == Op.BV_ADD;
  }
}
