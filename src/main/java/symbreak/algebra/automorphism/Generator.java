package symbreak.algebra.automorphism;

/**
 * An automorphism, restricted to the reported vertices: it takes {@code points[i]} to {@code
 * images[i]} and fixes the other reported vertices. There is at least one point, and the points
 * come in no particular order.
 */
@SuppressWarnings("ArrayRecordComponent") // Generators can be huge, and are never compared.
public record Generator(int[] points, int[] images) {}
