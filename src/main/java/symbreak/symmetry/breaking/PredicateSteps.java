package symbreak.symmetry.breaking;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import symbreak.algebra.group.Permutation;
import symbreak.logic.term.Sort;
import symbreak.normal.Domains;
import symbreak.normal.Logic;
import symbreak.normal.Nodes;
import symbreak.proof.Steps;

/**
 * Writes a {@link PredicatePlan} into a certificate: the key, the group, and then each predicate.
 */
final class PredicateSteps {
  private final PredicatePlan plan;
  private final TermEncoder encoder;
  private final Steps out;
  private final Nodes nodes;
  private final Domains domains;
  private final GroupSteps group;

  /** By positive ref: how many terms of the written key reach to the end of it. */
  private final Int2IntMap ends = new Int2IntOpenHashMap();

  private final Map<Supplier<Permutation>, String> elements = new HashMap<>();

  PredicateSteps(PredicatePlan plan, TermEncoder encoder, Steps out) {
    this.plan = plan;
    this.encoder = encoder;
    this.out = out;
    nodes = plan.symmetries().formula().nodes();
    domains = plan.symmetries().formula().domains();
    group = new GroupSteps(plan, encoder, out);
  }

  void write() {
    writeKey();
    List<Chain> chains =
        plan.chains().stream()
            .filter(chain -> chain.symmetry() != null && !encoder.encode(List.of(chain)).isEmpty())
            .toList();
    Stream.concat(plan.units().stream().flatMap(unit -> unit.reasons().stream()), chains.stream())
        .forEach(this::hint);
    writeUnits();
    IntSet derived = new IntOpenHashSet();
    for (Chain chain : chains) {
      IntList formulas = encoder.encode(List.of(chain));
      out.derive(
          IntArrayList.toList(formulas.intStream().filter(derived::add)), List.of(hint(chain)));
    }

    // The rest are bounds: from the units, or from the comparisons that the chains start with.
    List<Chain> bounds =
        plan.chains().stream()
            .filter(chain -> chain.symmetry() == null && encoder.isNumber(chain.last().left()))
            .toList();
    Stream<Chain> orders =
        chains.stream()
            .map(chain -> chain.prefix(1))
            .filter(chain -> nodes.sort(chain.last().left()).equals(Sort.INT));
    out.derive(encoder.encode(bounds), orders.map(this::hint).distinct().toList());
  }

  /** A cell of a sort without an order enters as its atoms, each wanted true. */
  private void writeKey() {
    IntList key = new IntArrayList();
    for (int ref : plan.planner().key().sides().toArray()) {
      Sort sort = nodes.sort(ref);
      if (!encoder.isNumber(ref)) {
        key.add(encoder.literal(ref));
      } else if (sort.isOrdered()) {
        key.add(encoder.number(ref, sort));
      } else {
        domains
            .valuesOf(ref)
            .forEach(
                value ->
                    key.add(encoder.literal(Nodes.negate(new Logic(nodes).equal(ref, value)))));
      }
      ends.put(Nodes.positive(ref), key.size());
    }
    out.add("key", out.terms(key));
  }

  /** Units that come from one chain in a row are one step, which spares the checker's solver. */
  private void writeUnits() {
    IntList run = new IntArrayList();
    Map<String, Integer> lengths = new LinkedHashMap<>();
    List<TermFixing.Unit> units = plan.units();
    for (int i = 0; i < units.size(); i++) {
      run.add(encoder.literal(units.get(i).literal()));
      units
          .get(i)
          .reasons()
          .forEach(chain -> lengths.merge(element(chain), length(chain), Math::max));
      if (i + 1 == units.size()
          || !element(units.get(i + 1).reasons().get(0))
              .equals(element(units.get(i).reasons().get(0)))) {
        out.derive(
            run,
            lengths.entrySet().stream()
                .map(entry -> hint(entry.getKey(), entry.getValue()))
                .toList());
        run.clear();
        lengths.clear();
      }
    }
  }

  private String hint(Chain chain) {
    return hint(element(chain), length(chain));
  }

  private static String hint(String element, int length) {
    return Steps.list("lex", element, String.valueOf(length));
  }

  /** The first call writes the element. */
  private String element(Chain chain) {
    return elements.computeIfAbsent(
        requireNonNull(chain.symmetry()), symmetry -> group.name(symmetry.get()));
  }

  /** A position compares a term of the key, or an atom that tests one for a value. */
  private int length(Chain chain) {
    int left = Nodes.positive(chain.last().left());
    return ends.containsKey(left)
        ? ends.get(left)
        : Math.max(ends.get(nodes.child(left, 0)), ends.get(nodes.child(left, 1)));
  }
}
