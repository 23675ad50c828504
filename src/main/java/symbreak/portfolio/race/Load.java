package symbreak.portfolio.race;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Cores;

/** What a {@link Share} sees of the machine. */
interface Load {
  /**
   * One look. The times are processor time so far.
   *
   * @param crowded whether other programs have left no core for our lanes since the last look
   * @param otherMillis all of ours but the plain lane's
   */
  record Reading(boolean crowded, long plainMillis, long otherMillis) {}

  Reading read(long plainPid) throws IOException;

  /** What Linux tells of the {@link Cores}. */
  final class OfSystem implements Load {
    /** The plain lane's core and half of another. */
    private static final double CORES_NEEDED = 1.5;

    private @Nullable Cores cores;
    private Cores.@Nullable Usage last;

    @Override
    public Reading read(long plainPid) throws IOException {
      if (cores == null) {
        cores = new Cores();
      }
      Cores.Usage now = cores.usage(plainPid);
      // The tasks counted include the plain lane and this thread, whose core the lanes will have.
      boolean crowded =
          last == null ? !cores.hasRoomNow() : cores.leftByOthers(last, now) < CORES_NEEDED;
      last = now;
      return new Reading(crowded, now.plain(), now.ours() - now.plain());
    }
  }
}
