package symbreak;

import java.math.BigInteger;

/**
 * What {@link Symbreak#count} has found.
 *
 * @param models the sum of the sizes of the classes
 * @param groupOrder the number of symmetries by which solutions were told to be alike
 * @param finished if false, the time was up or the backend said unknown, and some classes are
 *     missing
 * @param groupComplete if false, there may be more symmetry, and so fewer classes
 */
public record Count(
    long classes,
    BigInteger models,
    BigInteger groupOrder,
    boolean finished,
    boolean groupComplete) {}
