package symbreak.engine.sat;

import symbreak.engine.process.Backend;

/**
 * A solver as a lane for a CNF uses it.
 *
 * @param proves whether it is to write a proof in text DRAT
 */
public record SatSolver(Backend backend, Protocol protocol, boolean proves) {
  /** One whose name tells how it is to be asked, for no proof. */
  public static SatSolver of(Backend backend) {
    return new SatSolver(backend, Protocol.of(backend), /* proves= */ false);
  }
}
