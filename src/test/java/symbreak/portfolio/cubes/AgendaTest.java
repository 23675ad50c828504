package symbreak.portfolio.cubes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.engine.process.Status;
import symbreak.format.smtlib.Script;
import symbreak.symmetry.orbits.Cube;

class AgendaTest {
  @ParameterizedTest
  @CsvSource({"10,1000", "1500,3000", "7000,8000"})
  void anIdleJobSplitsOnlyACubeThatIsSlowerThanTheOthers(long firstMillis, long patience) {
    Cube cube = Cube.whole(Script.of("(check-sat)").query());
    Agenda agenda = new Agenda(List.of(cube, cube), 8000);
    agenda.conclude(Objects.requireNonNull(agenda.take()), Status.UNSAT, firstMillis);
    assertEquals(patience, agenda.patienceInHurry(Objects.requireNonNull(agenda.take())));
  }
}
