package symbreak.rewrite.finite;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import symbreak.logic.term.Declined;

/** Narrows the spans of a form's variables by what its constraints say without any condition. */
final class Narrowing {
  /** Summands visited. Bounds that creep towards each other could go on for ever. */
  private static final long BUDGET = 3_000_000;

  private static final int MOST_ROUNDS = 200;
  private static final int MOST_OPEN = 8;

  private final List<Span> spans;
  private final List<Requirement> requirements;
  private boolean changed;

  /** Changes the builder's spans. */
  Narrowing(FormBuilder form) {
    spans = form.spans;
    requirements = form.requirements;
  }

  /**
   * No solution is lost. A span that would become empty stays, and the solver finds the conflict.
   */
  void run() {
    List<Requirement> useful = new ArrayList<>(requirements);
    useful.removeIf(
        requirement -> requirement.literals().length > 0 || requirement.sums().isEmpty());
    long size =
        useful.stream()
            .flatMap(r -> r.sums().stream())
            .mapToLong(sum -> sum.variables().length)
            .sum();
    changed = true;
    for (int round = 0;
        changed && round < MOST_ROUNDS && (round < 3 || round * size < BUDGET);
        round++) {
      Declined.ifInterrupted();
      changed = false;
      useful.forEach(this::apply);
      Collections.reverse(useful);
    }
  }

  /**
   * Puts one variable at zero, if moving all that have no bound by one amount changes nothing, as
   * in difference logic. Every solution can then be moved there at no cost.
   */
  boolean anchor(Affine cost) {
    int[] uses = new int[spans.size()];
    for (Requirement requirement : requirements) {
      List<Affine> sums = requirement.sums();
      long[] drifts = sums.stream().mapToLong(this::drift).toArray();
      if (requirement.shape() == Requirement.Shape.ALL_DIFFERENT
          ? Arrays.stream(drifts).distinct().count() > 1
          : Arrays.stream(drifts).anyMatch(drift -> drift != 0)) {
        return false;
      }
      if (requirement.literals().length == 0) {
        sums.forEach(sum -> Arrays.stream(sum.variables()).forEach(variable -> uses[variable]++));
      }
    }
    Optional<Integer> origin =
        IntStream.range(0, uses.length)
            .filter(this::isFree)
            .boxed()
            .max(Comparator.comparingInt(variable -> uses[variable]));
    if (origin.isEmpty() || drift(cost) != 0) {
      return false;
    }
    spans.set(origin.get(), new Span(0, 0));
    return true;
  }

  /**
   * Gives an end to each variable that lacks one and gains nothing by going further, such as the
   * greatest of some loads. Beyond that end, every inequality that wants it further holds anyway,
   * so a solution can be moved back there at no cost.
   */
  void cap(Affine cost) {
    for (int sign : new int[] {1, -1}) {
      Int2LongMap enough = new Int2LongOpenHashMap();
      for (Requirement requirement : requirements) {
        boolean isInequality = requirement.shape() == Requirement.Shape.AT_LEAST_ZERO;
        requirement.sums().forEach(sum -> noteNeeds(sum, sign, isInequality, enough));
      }
      for (int i = 0; i < cost.variables().length; i++) {
        if (sign * cost.coefficients()[i] < 0) {
          enough.put(cost.variables()[i], Span.FAR);
        }
      }
      for (int variable = 0; variable < spans.size(); variable++) {
        Span span = spans.get(variable).times(sign);
        long end = Math.max(enough.getOrDefault(variable, 0), span.low());
        if (span.high() == Span.FAR) {
          spans.set(variable, new Span(span.low(), end).times(sign));
        }
      }
    }
  }

  /** Notes how far in one direction each variable without an end there may have to go for a sum. */
  private void noteNeeds(Affine sum, int sign, boolean isInequality, Int2LongMap enough) {
    int open = 0;
    for (int i = 0; i < sum.variables().length; i++) {
      int variable = sum.variables()[i];
      long coefficient = sign * sum.coefficients()[i];
      if (spans.get(variable).times(sign).high() == Span.FAR
          && (coefficient > 0 || !isInequality)) {
        // Each such variable costs a pass over the sum.
        long rest =
            isInequality && ++open <= MOST_OPEN
                ? Span.of(sum, other -> other == variable ? new Span(0, 0) : spans.get(other)).low()
                : -Span.FAR;
        enough.mergeLong(
            variable, rest == -Span.FAR ? Span.FAR : -Math.floorDiv(rest, coefficient), Math::max);
      }
    }
  }

  private boolean isFree(int variable) {
    return spans.get(variable).equals(Span.ALL);
  }

  private long drift(Affine sum) {
    return IntStream.range(0, sum.variables().length)
        .filter(i -> isFree(sum.variables()[i]))
        .mapToLong(i -> sum.coefficients()[i])
        .reduce(0, Math::addExact);
  }

  private void apply(Requirement requirement) {
    List<Affine> sums = requirement.sums();
    Affine first = sums.get(0);
    switch (requirement.shape()) {
      case AT_LEAST_ZERO -> confine(first, new Span(0, Span.FAR));
      case ZERO -> confine(first, new Span(0, 0));
      case PRODUCT -> confine(first, span(sums.get(1)).times(span(sums.get(2))));
      case LOOKUP ->
          confine(first, sums.stream().skip(2).map(this::span).reduce(Span::hull).orElseThrow());
      case CLAUSE, PARITY, NOT_ZERO, ALL_DIFFERENT -> {}
    }
  }

  private Span span(Affine sum) {
    return Span.of(sum, spans::get);
  }

  /** Each summand lies within the target less the others. */
  private void confine(Affine sum, Span target) {
    int count = sum.variables().length;
    Span[] after = new Span[count + 1];
    after[count] = target;
    for (int i = count - 1; i >= 0; i--) {
      after[i] = after[i + 1].plus(spans.get(sum.variables()[i]).times(-sum.coefficients()[i]));
    }
    Span before = new Span(-sum.constant(), -sum.constant());
    for (int i = 0; i < count; i++) {
      long coefficient = sum.coefficients()[i];
      long size = Math.abs(coefficient);
      Span own = before.plus(after[i + 1]).times(Long.signum(coefficient));
      Span old = spans.get(sum.variables()[i]);
      Span narrow =
          old.meet(
              new Span(
                  own.low() == -Span.FAR ? own.low() : -Math.floorDiv(-own.low(), size),
                  own.high() == Span.FAR ? own.high() : Math.floorDiv(own.high(), size)));
      if (!narrow.isEmpty() && !narrow.equals(old)) {
        spans.set(sum.variables()[i], narrow);
        changed = true;
      }
      before = before.plus(old.times(-coefficient));
    }
  }
}
