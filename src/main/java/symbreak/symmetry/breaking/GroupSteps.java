package symbreak.symmetry.breaking;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import symbreak.algebra.group.Family;
import symbreak.algebra.group.Permutation;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;
import symbreak.normal.Sources;
import symbreak.proof.Steps;

/** Writes symmetries into a certificate, as substitutions on the user's symbols and values. */
final class GroupSteps {
  /** From this many swaps on, a family is cheaper to check through one swap and a cycle. */
  private static final int FEWEST_SWAPS = 4;

  /** A swap of a family, after the first. */
  private record Later(Family family, int index) {}

  private final Key key;
  private final TermEncoder encoder;
  private final Steps out;
  private final Nodes nodes;
  private final Terms terms;
  private final Sources sources;
  private final Map<Permutation, String> names = new HashMap<>();
  private final Map<Int2IntMap, String> valueNames = new HashMap<>();
  private final Map<Permutation, Later> laterSwaps = new HashMap<>();

  /** The class of values of each symbol that has one, and the members of each class. */
  private final Int2IntMap owners = new Int2IntOpenHashMap();

  private final Int2ObjectMap<IntSet> symbolsByOwner = new Int2ObjectOpenHashMap<>();

  GroupSteps(PredicatePlan plan, TermEncoder encoder, Steps out) {
    this.encoder = encoder;
    this.out = out;
    key = plan.planner().key();
    Formula formula = plan.symmetries().formula();
    nodes = formula.nodes();
    terms = nodes.terms();
    sources = formula.sources();
    for (int cell : formula.domains().cells()) {
      int value = formula.domains().valuesOf(cell).getInt(0);
      if (isOwned(value)) {
        int symbol = nodes.kind(cell) == Kind.APPLY ? nodes.child(cell, 0) : cell;
        owners.put(symbol, nodes.owner(value));
        symbolsByOwner
            .computeIfAbsent(nodes.owner(value), first -> new IntLinkedOpenHashSet())
            .add(symbol);
      }
    }
    // A swap of two values changes every assertion, and one of two rows only a few.
    for (Family family : plan.planner().families()) {
      boolean ofValues =
          leaves(family.swaps().get(0))
              .keySet()
              .intStream()
              .anyMatch(leaf -> nodes.kind(leaf) == Kind.VALUE);
      for (int i = 1;
          ofValues && family.swaps().size() >= FEWEST_SWAPS && i < family.swaps().size();
          i++) {
        laterSwaps.putIfAbsent(family.swaps().get(i), new Later(family, i));
      }
    }
  }

  /** The name of a permutation of the key's points. It is written first, if it is new. */
  String name(Permutation symmetry) {
    String name = names.get(symmetry);
    if (name == null) {
      List<Permutation> factors = factors(symmetry);
      List<String> parts =
          factors.isEmpty() ? moves(leaves(symmetry)) : factors.stream().map(this::name).toList();
      name = "g" + (names.size() + 1);
      names.put(symmetry, name);
      out.add((factors.isEmpty() ? "generator " : "product ") + name, parts);
    }
    return name;
  }

  /** The cycle of a family turns each swap into the next. Empty for a symmetry that is not such. */
  private List<Permutation> factors(Permutation symmetry) {
    Later later = laterSwaps.remove(symmetry);
    if (later == null) {
      return List.of();
    }
    Permutation cycle = Permutation.product(later.family.swaps());
    List<Permutation> factors =
        List.of(cycle, later.family.swaps().get(later.index - 1), cycle.inverse());
    return Permutation.product(factors).equals(symmetry) ? factors : List.of();
  }

  private Int2IntMap leaves(Permutation symmetry) {
    Int2IntMap images = new Int2IntLinkedOpenHashMap();
    for (int i = 0; i < symmetry.supportSize(); i++) {
      if (nodes.kind(key.sideOf(symmetry.point(i))).isLeaf()) {
        images.put(key.sideOf(symmetry.point(i)), key.sideOf(symmetry.image(i)));
      }
    }
    return images;
  }

  /**
   * A cell takes a value exactly when its image took the image of that value. So it gets its
   * image's value, passed through the inverse of what the symmetry does to the values of its class.
   */
  private List<String> moves(Int2IntMap images) {
    List<String> moves = new ArrayList<>();
    Int2ObjectMap<Int2IntMap> inverses = new Int2ObjectLinkedOpenHashMap<>();
    IntSet symbols = new IntLinkedOpenHashSet();
    for (int leaf : images.keySet()) {
      if (nodes.kind(leaf) != Kind.VALUE) {
        symbols.add(leaf);
      } else if (!isOwned(leaf)) {
        moves.add(Steps.list(out.term(literal(leaf)), out.term(literal(images.get(leaf)))));
      } else if (literal(leaf) != literal(images.get(leaf))) {
        inverses
            .computeIfAbsent(nodes.owner(leaf), first -> new Int2IntAVLTreeMap())
            .put(literal(images.get(leaf)), literal(leaf));
      }
    }
    Int2ObjectMap<String> changes = new Int2ObjectOpenHashMap<>();
    inverses.forEach(
        (owner, inverse) -> {
          symbols.addAll(symbolsByOwner.get(owner));
          changes.put(owner, values(inverse));
        });
    for (int symbol : symbols) {
      int image = images.getOrDefault(symbol, symbol);
      if (!sortOf(symbol).equals(sortOf(image))) {
        throw new Declined("a symmetry exchanges truth values of different sorts");
      }
      List<String> move = new ArrayList<>(List.of(text(symbol), text(image)));
      if (Nodes.isNegative(image)) {
        move.add(nodes.sort(symbol).equals(sortOf(symbol)) ? "-" : flip(sortOf(symbol)));
      } else if (owners.containsKey(symbol) && changes.containsKey(owners.get(symbol))) {
        move.add(changes.get(owners.get(symbol)));
      }
      moves.add(Steps.list(move));
    }
    return moves;
  }

  /** The negation of a number that is 0 or 1. */
  private String flip(Sort sort) {
    Int2IntMap flip = new Int2IntAVLTreeMap();
    flip.put(terms.number(Rational.ZERO, sort), terms.number(Rational.ONE, sort));
    return values(flip);
  }

  /** Names a permutation that extends this map, by closing each of its paths into a cycle. */
  private String values(Int2IntMap map) {
    IntSet reached = new IntOpenHashSet(map.values());
    for (int start : map.keySet().intStream().filter(value -> !reached.contains(value)).toArray()) {
      int end = start;
      while (map.containsKey(end)) {
        end = map.get(end);
      }
      map.put(end, start);
    }
    if (!valueNames.containsKey(map)) {
      valueNames.put(map, "v" + (valueNames.size() + 1));
      out.add(
          "values " + valueNames.get(map),
          map.keySet()
              .intStream()
              .mapToObj(value -> Steps.list(out.term(value), out.term(map.get(value))))
              .toList());
    }
    return requireNonNull(valueNames.get(map));
  }

  private boolean isOwned(int value) {
    return nodes.kind(value) == Kind.VALUE && nodes.owner(value) != Nodes.WHOLE_SORT;
  }

  private int literal(int value) {
    return encoder.number(value, nodes.sort(value));
  }

  /** A number that is 0 or 1 has a Boolean node, but is a number to the user. */
  private Sort sortOf(int symbol) {
    return nodes.symbol(symbol).sort();
  }

  private String text(int symbol) {
    return nodes.isConstant(symbol)
        ? out.term(sources.unknown(Nodes.positive(symbol)))
        : nodes.symbol(symbol).name();
  }
}
