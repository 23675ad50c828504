package symbreak.batch.generate;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Collections;
import java.util.List;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;

/**
 * Variables of one sort, with one or two indices: constants with the indices in their names, or the
 * cells of an array or a function. An index is a term, so that it may be bound.
 */
@FunctionalInterface
interface Variables {
  int at(int... indices);

  /** Variables with the indices 1 to {@code count}. */
  static Variables row(Problem problem, String name, Sort sort, int count) {
    Problem.requireSize(count);
    Variables row = of(problem, name, "", 1, sort);
    // Constants are declared on first use, which this puts in order.
    for (int i = 1; i <= count; i++) {
      row.at(problem.integer(i));
    }
    return row;
  }

  /** With a rank of 2, {@code infix} stands between the indices in the name of a constant. */
  static Variables of(Problem problem, String name, String infix, int rank, Sort sort) {
    if (problem.spellings().use(Spelling.FUNCTION)) {
      Symbol function = problem.terms().declare(name, Collections.nCopies(rank, Sort.INT), sort);
      return indices -> problem.terms().apply(function, indices);
    }
    if (problem.spellings().use(Spelling.ARRAY)) {
      List<Sort> sorts = List.of(sort, arrayOf(sort), arrayOf(arrayOf(sort)));
      int array = problem.constant(name, sorts.get(rank));
      return indices -> {
        int cell = array;
        for (int i = 0; i < rank; i++) {
          cell = problem.make(Op.SELECT, sorts.get(rank - 1 - i), cell, indices[i]);
        }
        return cell;
      };
    }
    Long2IntOpenHashMap constants = new Long2IntOpenHashMap();
    return indices ->
        constants.computeIfAbsent(
            (long) indices[0] << Integer.SIZE | indices[rank - 1],
            key -> {
              String second = rank == 1 ? "" : infix + problem.valueOf(indices[1]);
              return problem.constant(name + problem.valueOf(indices[0]) + second, sort);
            });
  }

  private static Sort arrayOf(Sort element) {
    return Sort.other("(Array Int " + element.text() + ")");
  }
}
