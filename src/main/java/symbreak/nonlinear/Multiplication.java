package symbreak.nonlinear;

/**
 * Says that the helper constant {@code result} stands for the product of two linear terms.
 *
 * @param pivot the factor in the {@link Cover}: with its value fixed, the product is linear
 */
record Multiplication(int result, int pivot, int other) {}
