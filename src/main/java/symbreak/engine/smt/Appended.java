package symbreak.engine.smt;

import java.util.List;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;

/**
 * The user's own commands with more assertions, so that a solver which holds this view can go on to
 * talk to the user. The assertions are text, as the query's terms are not a lane's to read.
 *
 * @param seed 0 to leave the user's seeds and order as they are
 * @param logic what a solver other than the backend is told
 */
public record Appended(List<String> assertions, Promise promise, int seed, String logic)
    implements View {}
