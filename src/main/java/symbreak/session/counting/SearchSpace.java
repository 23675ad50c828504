package symbreak.session.counting;

import java.util.List;

/**
 * All that fixes which solution of a class is found, and what a part of the search means. A folder
 * stores it, so that any later release goes on with the same search.
 *
 * @param points in order, each as the name of a variable and that of a value
 * @param generators of the group, each as the images of all points
 * @param complete false if there may be more symmetry
 */
public record SearchSpace(
    List<List<String>> points, List<List<Integer>> generators, boolean complete) {}
