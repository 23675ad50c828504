package symbreak.portfolio.race;

import symbreak.engine.process.Clock;
import symbreak.engine.process.Threads;

/**
 * The time of a {@link Race}, in milliseconds. Its threads also start and wake each other through
 * it, so a virtual clock knows when all of them wait and time may pass.
 */
interface RaceClock {
  RaceClock SYSTEM = new OfSystem();

  long now();

  /** One wait on a monitor that the caller holds; false, without waiting, if time is up. */
  boolean await(Object monitor, long deadline) throws InterruptedException;

  /** Ends all waits on a monitor that the caller holds. */
  void wake(Object monitor);

  void sleep(long millis) throws InterruptedException;

  Thread start(String role, Runnable work);

  /** The {@link Clock}. */
  final class OfSystem implements RaceClock {
    @Override
    public long now() {
      return Clock.now();
    }

    @Override
    public boolean await(Object monitor, long deadline) throws InterruptedException {
      return Clock.await(monitor, deadline);
    }

    @Override
    public void wake(Object monitor) {
      monitor.notifyAll();
    }

    @Override
    public void sleep(long millis) throws InterruptedException {
      Thread.sleep(millis);
    }

    @Override
    public Thread start(String role, Runnable work) {
      return Threads.start(role, work);
    }
  }
}
