package symbreak.session.counting;

import org.jspecify.annotations.Nullable;

/**
 * What to count. All text has one char per byte.
 *
 * @param input decoded, in SMT-LIB or DIMACS
 * @param query the number of the script's check, or 0 for its only one
 * @param over the terms that make a solution; null for the default
 * @param generators the text of a file of cycles; null to search for the group
 */
public record Request(
    String input,
    int query,
    @Nullable String over,
    boolean symmetry,
    boolean fixesSigns,
    boolean fixesValues,
    @Nullable String generators) {}
