package symbreak.portfolio.race;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static symbreak.portfolio.race.Track.ENDLESS;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.portfolio.race.PlainLane.State;

/** All times are virtual milliseconds. */
class RaceTest {
  @Test
  void turnsGoRoundInOrderDoubleAndResumeTheirLanes() throws Exception {
    Track track = race(2).lane("a", 100, ENDLESS).lane("b", 50, 200);
    assertEquals("b at 900", track.run());
    assertEquals(
        "plain 0-900, a 0-100, b 100-150, a 150-350, b 350-450, a 450-850, b 850-900",
        track.work());
    assertEquals(2, track.lanesMade());
  }

  @Test
  void theLastPassBeforeTheDeadlineIsSharedOut() throws Exception {
    Track track = race(2).lane("a", 100, ENDLESS).lane("b", 100, 440).deadline(900);
    assertEquals("b at 890", track.run());
    assertEquals(
        "plain 0-890, a 0-100, b 100-200, a 200-400, b 400-600, a 600-750, b 750-890",
        track.work());
  }

  @Test
  void turnsWithOneSourceShareALane() throws Exception {
    Track track = race(2).lane("a", 100, 130).lane("b", 50, ENDLESS).again(0, 40);
    assertEquals("a at 180", track.run());
    assertEquals("plain 0-180, a 0-100, b 100-150, a 150-180", track.work());
  }

  @Test
  void aRestartingLaneLosesItsWorkAndGrowsByHalf() throws Exception {
    Track track = race(2).restarting(100, 200);
    assertEquals("r3 at 450", track.run());
    assertEquals("plain 0-450, r1 0-100, r2 100-250, r3 250-450", track.work());
    assertEquals(List.of("r3"), track.survivors());
  }

  @Test
  void aLaneThatGivesUpOrIsDeclinedGetsNoMoreTurns() throws Exception {
    int[] asked = {0};
    Turn<Track.Runner> declined =
        new Turn<>(
            () -> {
              asked[0]++;
              return Optional.empty();
            },
            false,
            100);
    Track track = race(2).turn(declined).failing("f", false, 100, 30).lane("a", 100, 400);
    assertEquals("a at 430", track.run());
    assertEquals("plain 0-430, f 0-30, a 30-130, a 130-330, a 330-430", track.work());
    assertEquals(1, asked[0]);
  }

  @Test
  void restartsEndAfterThreeFailuresAndThePlainLaneGoesOn() throws Exception {
    Track track = race(2).failing("f", true, 100, 10).plain(State.SETTLED, 500);
    assertEquals("plain at 30", track.run());
    assertEquals("plain 0-500, f 0-10, f 10-20, f 20-30", track.work());
    assertEquals("0.500", track.statistics().get("worked-plain-seconds"));
  }

  @Test
  void withOneJobThePlainLaneGetsAsLongAsEachTurnTook() throws Exception {
    Track track = race(1).lane("a", 100, 350);
    assertEquals("a at 650", track.run());
    assertEquals("a 0-100, plain 100-200, a 200-400, plain 400-600, a 600-650", track.work());
    assertEquals("0.300", track.statistics().get("worked-plain-seconds"));
    assertFalse(track.isPlainPaused());
  }

  @Test
  void severalJobsRunDifferentLanesAtOnce() throws Exception {
    Track track = race(3).lane("a", 100, ENDLESS).lane("b", 250, ENDLESS).lane("c", 50, 80);
    assertEquals("c at 380", track.run());
    assertEquals(
        "plain 0-380, a 0-100, b 0-250, c 100-150, a 150-350, b 250-380, c 350-380", track.work());
  }

  @Test
  void aLaneRunsOnOneJobButRestartsFillThemAll() throws Exception {
    Track track = race(4).lane("a", 100, 90).restarting(100, ENDLESS);
    assertEquals("a at 90", track.run());
    assertEquals("plain 0-90, a 0-90, r1 0-90, r2 0-90", track.work());
  }

  @Test
  void losersAreKilledWhetherPausedOrRunning() throws Exception {
    Track track = race(3).lane("a", 10, ENDLESS).lane("b", 100, ENDLESS).lane("c", 100, 20);
    assertEquals("c at 30", track.run());
    assertEquals(3, track.lanesMade());
    assertEquals(List.of("c"), track.survivors());
  }

  @Test
  void ofTwoAnswersAtOneMomentOnlyTheFirstCounts() throws Exception {
    Track track = race(3).lane("a", 100, 50).lane("b", 100, 50);
    assertEquals("a at 50", track.run());
    assertEquals(List.of("a"), track.survivors());
  }

  @Test
  void thePlainLanesAnswerEndsTheRace() throws Exception {
    Track track = race(2).lane("a", 100, 500).lane("b", 100, 500).plain(State.SETTLED, 150);
    assertEquals("plain at 150", track.run());
    assertEquals(List.of(), track.survivors());
    assertEquals("0.150", track.statistics().get("worked-plain-seconds"));
  }

  @Test
  void aLaneThatIsMadeAfterTheEndIsKilledUnstarted() throws Exception {
    Track track = race(2).lane("a", 100, 1).makingTakes(300).plain(State.SETTLED, 100);
    assertEquals("plain at 100", track.run());
    assertEquals("plain 0-100", track.work());
    assertEquals(1, track.lanesMade());
    assertEquals(List.of(), track.survivors());
  }

  @ParameterizedTest
  @CsvSource({"RACE, 1", "RACE, 3", "HYBRID, 2", "BROKEN, 2", "LANES_FIRST, 2"})
  void theDeadlineEndsEverySchedule(Schedule schedule, int jobs) throws Exception {
    Track track = new Track(new Rules(schedule, jobs, false, 5000, false));
    assertEquals("plain at 777", track.lane("a", 100, ENDLESS).deadline(777).run());
    assertEquals(List.of(), track.survivors());
    assertFalse(track.isPlainPaused());
  }

  @Test
  void pastTheDeadlineNoLaneIsMade() throws Exception {
    Track track = race(2).lane("a", 100, 1).deadline(0);
    assertEquals("plain at 0", track.run());
    assertEquals(0, track.lanesMade());
  }

  @Test
  void aPlainLaneThatGivesUpLeavesItsCoreToAnotherLane() throws Exception {
    Track track = race(2).lane("a", 500, ENDLESS).lane("b", 500, 100).plain(State.GAVE_UP, 40);
    assertEquals("b at 140", track.run());
    assertEquals("plain 0-40, a 0-140, b 40-140", track.work());
    assertEquals("0.040", track.statistics().get("worked-plain-seconds"));
  }

  @ParameterizedTest
  @CsvSource({"GAVE_UP, plain at 40, 0", "CRASHED, r1 at 1040, 1"})
  void onlyACrashIsFollowedByARestartWhichThenKeepsItsWork(State state, String end, int restarts)
      throws Exception {
    Track track = race(2).failing("f", false, 100, 40).restarting(100, 1000).plain(state, 40);
    assertEquals(end, track.run());
    assertEquals(1 + restarts, track.lanesMade());
  }

  /** The plain lane has taken 40. A deadline of 0 stands for none. */
  @ParameterizedTest
  @CsvSource({
    "GAVE_UP, false, 0, 60440",
    "CRASHED, false, 0, 60440",
    "UNCONFIRMED, false, 0, 15440",
    "GAVE_UP, false, 90000, 90000",
    "UNCONFIRMED, false, 90000, 90000",
    "UNQUALIFIED, false, 0, 200000",
    "GAVE_UP, true, 0, 80",
    "GAVE_UP, true, 70, 70",
    "CRASHED, true, 0, 60440"
  })
  void howLongTheOthersGoOnWithoutThePlainLane(
      State state, boolean hurried, long deadline, long end) throws Exception {
    Track track = race(2).failing("f", false, 100, 200_000).plain(state, 40);
    track.deadline(deadline == 0 ? ENDLESS : deadline);
    assertEquals("plain at " + end, (hurried ? track.hurried() : track).run());
    assertFalse(track.isPlainPaused());
  }

  @Test
  void thePlainScheduleMakesNoLane() throws Exception {
    Track track = schedule(Schedule.PLAIN, 0).lane("a", 100, 1).plain(State.SETTLED, 70);
    assertEquals("plain at 0", track.run());
    assertEquals("plain 0-70", track.work());
    assertEquals("0.070", track.statistics().get("worked-plain-seconds"));
  }

  @Test
  void theBrokenScheduleRunsItsFirstLaneAloneToTheEnd() throws Exception {
    Track track = schedule(Schedule.BROKEN, 0).lane("a", 100, 50_000).lane("b", 100, 1);
    assertEquals("a at 50000", track.run());
    assertEquals("a 0-50000", track.work());
    assertEquals("0.000", track.statistics().get("worked-plain-seconds"));
  }

  @Test
  void ifThatLaneGivesUpThePlainOneTakesOver() throws Exception {
    Track track = schedule(Schedule.BROKEN, 0).failing("f", false, 10, 30).lane("b", 100, 1);
    assertEquals("plain at 30", track.plain(State.SETTLED, 5).run());
    assertEquals("f 0-30, plain 30-35", track.work());
  }

  /** A 0 stands for the default, and for no deadline. */
  @ParameterizedTest
  @CsvSource({"300, 0, 300", "0, 0, 10000", "0, 5000, 2500", "4000, 5000, 4000"})
  void whenTheHybridScheduleSwitches(long chosen, long deadline, long time) throws Exception {
    Track track = schedule(Schedule.HYBRID, chosen).lane("a", 100, ENDLESS).lane("b", 100, 1);
    track.plain(State.SETTLED, 5).deadline(deadline == 0 ? ENDLESS : deadline);
    assertEquals("plain at " + time, track.run());
    assertEquals("a 0-%d, plain %d-%d".formatted(time, time, time + 5), track.work());
  }

  @ParameterizedTest
  @CsvSource({
    "SETTLED, 200, plain at 200, 'plain 0-200'",
    "SETTLED, 301, a at 1300, 'plain 0-300, a 300-1300'",
    "GAVE_UP, 200, a at 1200, 'plain 0-200, a 200-1200'"
  })
  void theHybridScheduleMayBeginWithThePlainLane(State state, long needs, String end, String work)
      throws Exception {
    Track track = new Track(new Rules(Schedule.HYBRID, 2, false, 300, true));
    assertEquals(end, track.lane("a", 100, 1000).plain(state, needs).run());
    assertEquals(work, track.work());
  }

  @Test
  void lanesFirstTakeTurnsUntilTheSwitch() throws Exception {
    Track track = schedule(Schedule.LANES_FIRST, 250).lane("a", 100, 500).lane("b", 100, 500);
    assertEquals("plain at 250", track.plain(State.SETTLED, 5).run());
    assertEquals("a 0-100, b 100-200, a 200-250, plain 250-255", track.work());
  }

  @Test
  void onAFreeMachineNoLaneYields() throws Exception {
    Track track = yielding().lane("a", 5000, 1000);
    assertEquals("a at 1000", track.run());
    assertFalse(track.statistics().containsKey("yielded"));
  }

  @Test
  void onACrowdedMachineTheOthersSaveUpAndThenGetASixth() throws Exception {
    Track track = yielding().crowded(time -> true).lane("a", 1000, ENDLESS).deadline(120_000);
    assertEquals("plain at 120000", track.run());
    // The entry of 350 is saved up after 2,100, and the looks are at 60, 160, 360 ... 3,160.
    assertTrue(track.work().startsWith("plain 0-120000, a 3160-"), track.work());
    assertEquals(20_000, (double) track.workOf("a"), 300);
    assertTrue(track.statistics().containsKey("yielded"));
  }

  @Test
  void oneCrowdedLookStopsNoLaneAndTwoDo() throws Exception {
    Track once = yielding().crowded(time -> time == 300).lane("a", 5000, 1000);
    assertEquals("a at 1000", once.run());
    Track twice = yielding().crowded(time -> time == 300 || time == 400).lane("a", 5000, 1000);
    assertEquals("a at 1100", twice.run());
    assertEquals("plain 0-1100, a 0-400, a 500-1100", twice.work());
  }

  @Test
  void thePausesOfALaneThatYieldsDoNotCountAsItsTurn() throws Exception {
    Track track = yielding().crowded(time -> time == 300 || time == 400);
    assertEquals("b at 710", track.lane("a", 600, ENDLESS).lane("b", 100, 10).run());
  }

  @Test
  void nobodyYieldsToAPlainLaneThatCannotAnswer() throws Exception {
    Track gaveUp = yielding().crowded(time -> true).plain(State.GAVE_UP, 200);
    assertEquals("a at 1260", gaveUp.lane("a", 5000, 1000).lane("b", 5000, 1).run());
    Track unable = yielding().crowded(time -> true).plainNeedsOthers();
    assertEquals("a at 1000", unable.lane("a", 5000, 1000).run());
  }

  @Test
  void nobodyYieldsIfJobsAreChosenOrTheLoadIsUnknown() throws Exception {
    assertEquals("a at 1000", race(2).crowded(time -> true).lane("a", 5000, 1000).run());
    Load unknown =
        pid -> {
          throw new IOException("no /proc");
        };
    assertEquals("a at 1000", yielding().load(unknown).lane("a", 5000, 1000).run());
  }

  private static Track race(int jobs) {
    return new Track(new Rules(Schedule.RACE, jobs, false, 0, false));
  }

  private static Track yielding() {
    return new Track(new Rules(Schedule.RACE, 2, true, 0, false));
  }

  private static Track schedule(Schedule schedule, long switchAfterMillis) {
    return new Track(new Rules(schedule, 2, false, switchAfterMillis, false));
  }
}
