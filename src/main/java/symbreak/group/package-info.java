/** Groups of signed permutations: orbits, stabiliser chains and interchangeable parts. */
@NullMarked
package symbreak.group;

import org.jspecify.annotations.NullMarked;
