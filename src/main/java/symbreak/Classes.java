package symbreak;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Threads;
import symbreak.logic.term.Declined;
import symbreak.session.counting.Census;
import symbreak.session.counting.Request;
import symbreak.session.counting.Tally;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.orbits.ClassSearch;

/** The classes of one script, one after another, until a deadline. */
final class Classes implements AutoCloseable {
  private final Solvers solvers;
  private final long deadline;
  private final Census census;
  private final Census.Walk walk;

  Classes(String script, List<String> over, String backend, long timeoutMillis)
      throws IOException, InterruptedException {
    deadline = Clock.after(Clock.now(), timeoutMillis);
    solvers = new Solvers(Backend.named(backend), 0, "");
    Request request =
        new Request(
            bytes(script),
            0,
            over.isEmpty() ? null : bytes(String.join(" ", over)),
            /* symmetry= */ true,
            /* fixesSigns= */ false,
            /* fixesValues= */ false,
            null);
    try {
      census =
          inTime(
              () ->
                  Threads.onDeepStack(
                      "census",
                      () ->
                          new Census(
                              request, "<text>", solvers, BreakingOptions.DEFAULT.budget(), null)));
    } catch (IOException | InterruptedException | RuntimeException e) {
      solvers.close();
      throw e;
    }
    walk = census.new Walk();
    walk.begin(ClassSearch.Part.WHOLE);
  }

  Count count() throws IOException, InterruptedException {
    AtomicReference<Tally> tally = new AtomicReference<>(Tally.NOTHING);
    boolean finished =
        Threads.before(
                deadline,
                "count",
                () -> {
                  while (walk.next()) {
                    tally.updateAndGet(sum -> sum.withClass(walk.size()));
                  }
                  return !walk.hasUndecided();
                })
            .orElse(false);
    Tally sum = Objects.requireNonNull(tally.get());
    return new Count(
        sum.classes(), sum.models(), census.groupOrder(), finished, census.space().complete());
  }

  Stream<SolutionClass> stream() {
    return Stream.generate(this::next)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .onClose(this::close);
  }

  private Optional<SolutionClass> next() {
    try {
      if (!(deadline == Clock.NEVER ? walk.next() : inTime(walk::next))) {
        close();
        if (walk.hasUndecided()) {
          throw new SymbreakException(
              "the backend said unknown of some assignments, so classes may be missing");
        }
        return Optional.empty();
      }
    } catch (Declined | IOException e) {
      throw new SymbreakException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SymbreakException("interrupted");
    }
    Census.Found found = walk.found();
    Iterator<String> values = found.values().iterator();
    Map<String, String> solution = new LinkedHashMap<>();
    census
        .variableNames()
        .forEach(name -> solution.put(Result.withoutBars(unicode(name)), unicode(values.next())));
    return Optional.of(new SolutionClass(Collections.unmodifiableMap(solution), found.size()));
  }

  private <T> T inTime(Threads.Work<T> work) throws IOException, InterruptedException {
    return Threads.before(deadline, "classes", work)
        .orElseThrow(() -> new SymbreakException("the time is up"));
  }

  private static String bytes(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  private static String unicode(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }

  @Override
  public void close() {
    solvers.close();
  }
}
