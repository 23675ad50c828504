package symbreak.lane;

import java.util.List;
import java.util.Optional;
import symbreak.backend.Backend;
import symbreak.term.Gate;

/** A way to make a lane. It keeps no state: the same object serves every query. */
public interface Strategy {
  /** The word for it in {@code --strategies} and {@code --stats}. */
  String name();

  /**
   * The gates of the views that the lane is made of. It is made only if the query passes them all.
   * With none the query is not even read, so the lane can only pass on the user's commands.
   */
  List<Gate> gates();

  /**
   * What the lane will do with its solver; empty if this strategy has nothing for the query. Only
   * during this call may the subject and its terms be used. A procedure that builds terms later
   * takes a copy of the query.
   */
  Optional<Procedure> procedure(Subject subject);

  /** A query with objectives gets a lane only if somebody optimises in it. */
  default Optimiser optimiser() {
    return Optimiser.NOBODY;
  }

  /** The solver that it needs in place of the user's backend, if any. */
  default Optional<Backend> host() {
    return Optional.empty();
  }

  /** Whether each call gives a different procedure, so that a lane is not worth resuming. */
  default boolean restarts() {
    return false;
  }

  /** Whether each solver of {@code --also} gets this lane too, right before the backend. */
  default boolean suitsOtherSolvers() {
    return false;
  }

  /** Whether the lane is one check of an exact view, so that it can take the plain lane's place. */
  default boolean isSubstitute() {
    return false;
  }
}
