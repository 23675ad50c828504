package symbreak.portfolio.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Solvers;
import symbreak.engine.smt.LiveQuery;
import symbreak.format.smtlib.reading.Command;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.race.Statistics;

class SubjectTest {
  @Test
  void analysisThatRunsOutOfMemoryGivesNoLane() throws Exception {
    Statistics statistics = new Statistics();
    LiveQuery live = new LiveQuery(List.of(), List.of(), Command.of("(check-sat)"));
    try (Solvers solvers = new Solvers(Backend.SMTINTERPOL, 0, "")) {
      SmtSubject subject =
          new SmtSubject(
              live,
              commands -> {
                throw new OutOfMemoryError();
              },
              Portfolio.DEFAULT,
              solvers,
              statistics);
      assertEquals(Optional.empty(), subject.study(() -> Optional.of(subject.query())));
      assertEquals("analysis ran out of memory", statistics.snapshot(0).get("declined"));
    }
  }
}
