/** Worker processes in which Z3, SMTInterpol or Sat4j searches with an adviser at its side. */
@NullMarked
package symbreak.dynamic.hosts;

import org.jspecify.annotations.NullMarked;
