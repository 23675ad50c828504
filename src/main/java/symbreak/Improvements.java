package symbreak;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.rewrite.optimum.Bracket;
import symbreak.rewrite.optimum.Incumbent;

/** Tells a caller's listener of better solutions, and of no mere change in a bound. */
final class Improvements implements Consumer<Incumbent> {
  private final Consumer<Result> listener;
  private List<String> last = List.of();
  private @Nullable RuntimeException failure;

  Improvements(Consumer<Result> listener) {
    this.listener = listener;
  }

  @Override
  public void accept(Incumbent incumbent) {
    List<String> reached = incumbent.brackets().stream().map(Bracket::reachedValue).toList();
    tell(
        reached,
        () ->
            incumbent.values().entrySet().stream()
                .map(
                    entry ->
                        new Result.Entry(
                            decoded(entry.getKey().name()),
                            true,
                            decoded(entry.getKey().sort().text()),
                            decoded(entry.getValue())))
                .toList());
  }

  /** The backend's own optimiser tells of no solution before its last. */
  synchronized Result endWith(Result result) {
    if (!result.model().isEmpty() && result.answer() == Answer.SAT) {
      tell(result.objectives(), result::entries);
    }
    if (failure != null) {
      throw failure;
    }
    return result;
  }

  private synchronized void tell(List<String> reached, Supplier<List<Result.Entry>> entries) {
    if (failure == null && !reached.equals(last)) {
      last = reached;
      try {
        listener.accept(new Result(Answer.UNKNOWN, entries.get(), reached));
      } catch (RuntimeException e) {
        failure = e;
      }
    }
  }

  private static String decoded(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }
}
