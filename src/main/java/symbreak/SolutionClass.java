package symbreak;

import java.math.BigInteger;
import java.util.Map;

/**
 * Solutions that symmetries turn into each other.
 *
 * @param solution one of them: by variable, such as {@code x} or {@code (f 1)}, its value as
 *     SMT-LIB text
 * @param size how many there are
 */
public record SolutionClass(Map<String, String> solution, BigInteger size) {}
