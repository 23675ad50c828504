/** Groups of signed permutations: orbits, stabiliser chains and interchangeable parts. */
@NullMarked
package symbreak.algebra.group;

import org.jspecify.annotations.NullMarked;
