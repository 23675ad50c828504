package symbreak.rewrite.linear;

/**
 * Says that the helper constant {@code result} stands for the product of two linear terms.
 *
 * @param pivot the factor to split into cases. It is in the {@link Cover}, except in {@link Splits}
 */
record Multiplication(int result, int pivot, int other) {}
