package symbreak.symmetry.cnf;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.algebra.group.Permutation;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.term.Terms;
import symbreak.proof.Steps;
import symbreak.symmetry.breaking.Chain;
import symbreak.symmetry.breaking.Key;

/** Writes chains as clauses, with a helper that is forced true while all positions are equal. */
final class ClauseEncoder {
  private final IntList dimacs = new IntArrayList();
  private int variables;

  /** A chain's symmetry, and the range of its helpers. */
  private record Written(Supplier<Permutation> symmetry, int firstHelper, int helpers) {}

  private final List<Written> written = new ArrayList<>();

  /** Helpers are numbered after {@code variables}. */
  ClauseEncoder(int variables) {
    this.variables = variables;
  }

  Cnf encode(Stream<Chain> chains) {
    chains.filter(chain -> !chain.positions().isEmpty()).forEachOrdered(this::encode);
    return new Cnf(variables, dimacs, List.of());
  }

  /** The steps of a certificate from which the checker builds the same clauses. */
  String steps(Key key) {
    Steps out = new Steps(new Terms());
    out.add("key", key.sides().mapToObj(ClauseEncoder::text).toList());
    Map<Permutation, String> names = new HashMap<>();
    List<String> used = new ArrayList<>();
    for (Written chain : written) {
      used.add(
          names.computeIfAbsent(
              chain.symmetry.get(),
              symmetry -> {
                String name = "g" + (names.size() + 1);
                out.add(
                    "generator " + name,
                    IntStream.range(0, symmetry.supportSize())
                        .mapToObj(i -> Steps.list(text(symmetry.point(i)), text(symmetry.image(i))))
                        .toList());
                return name;
              }));
    }
    for (int i = 0; i < used.size(); i++) {
      int first = written.get(i).firstHelper;
      out.add(
          "lex " + used.get(i),
          IntStream.range(first, first + written.get(i).helpers)
              .mapToObj(String::valueOf)
              .toList());
    }
    return out.toString();
  }

  private static String text(int literal) {
    return String.valueOf(Points.toDimacs(literal));
  }

  private void encode(Chain chain) {
    assert !chain.strict();
    List<Chain.Position> positions = chain.positions();
    written.add(new Written(requireNonNull(chain.symmetry()), variables + 1, positions.size() - 1));
    for (int i = 0; i < positions.size(); i++) {
      Chain.Position position = positions.get(i);
      int reached = i == 0 ? -1 : 2 * (variables - 1);
      clause(reached, position.left() ^ 1, position.right());
      if (i + 1 < positions.size()) {
        int next = 2 * variables++;
        clause(reached, position.left() ^ 1, next);
        clause(reached, position.right(), next);
      }
    }
  }

  /** One of two literals must hold if the helper does, or always if it is negative. */
  private void clause(int helper, int first, int second) {
    if (helper >= 0) {
      dimacs.add(Points.toDimacs(helper ^ 1));
    }
    if (first != second) {
      dimacs.add(Points.toDimacs(first));
    }
    Points.appendClause(dimacs, second);
  }
}
