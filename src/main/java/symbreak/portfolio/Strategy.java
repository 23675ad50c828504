package symbreak.portfolio;

import java.util.List;
import java.util.Optional;
import symbreak.engine.process.Backend;
import symbreak.logic.term.Gate;

/**
 * A way to make a lane. It keeps no state: the same object serves every query.
 *
 * @param <S> the kind of query that it is for
 */
public interface Strategy<S extends Subject<?>> {
  /** The word for it in {@code --strategies} and {@code --stats}. */
  String name();

  /**
   * The gates of the views that the lane is made of. It is made only if the query passes them all.
   * With none the query is not read as terms, so the lane works on commands or clauses alone.
   */
  List<Gate> gates();

  /**
   * What the lane will do; empty if this strategy has nothing for the query. Only during this call
   * may the subject's terms be used. A procedure that builds terms later takes a copy of the query.
   */
  Optional<Procedure> procedure(S subject);

  /** Whether {@code --symmetry off} leaves it out. */
  default boolean needsSymmetry() {
    return true;
  }

  /** Whether it answers every query in the end, so that it can take the plain lane's place. */
  default boolean isSubstitute() {
    return false;
  }

  /** Whether only its {@link Z3Mode} tells it from the plain lane, so that it needs z3. */
  default boolean needsModes() {
    return false;
  }

  /** Whether each call gives a different procedure, so that a lane is not worth resuming. */
  default boolean restarts() {
    return false;
  }

  /** Whether its unsat can come with a proof, where the user asks for one. */
  default boolean proves() {
    return true;
  }

  /** A query with objectives gets a lane only if somebody optimises in it. */
  default Optimiser optimiser() {
    return Optimiser.NOBODY;
  }

  /** The solver that it needs in place of the user's backend, if any. */
  default Optional<Backend> host() {
    return Optional.empty();
  }
}
