package symbreak.portfolio.race;

import symbreak.engine.process.Clock;
import symbreak.engine.process.Threads;

/**
 * The time of a {@link Race}, by default that of the system's {@link Clock}. Its threads also start
 * and wake each other through it, so a virtual clock knows when all of them wait and time may pass.
 */
interface RaceClock {
  RaceClock SYSTEM = new RaceClock() {};

  default long now() {
    return Clock.now();
  }

  /** One wait on a monitor that the caller holds; false, without waiting, if time is up. */
  default boolean await(Object monitor, long deadline) throws InterruptedException {
    return Clock.await(monitor, deadline);
  }

  default void wake(Object monitor) {
    monitor.notifyAll();
  }

  default void sleep(long millis) throws InterruptedException {
    Thread.sleep(millis);
  }

  default Thread start(String role, Runnable work) {
    return Threads.start(role, work);
  }
}
