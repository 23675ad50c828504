/** A SAT solver as an engine: clauses in, findings and proofs out. */
@NullMarked
package symbreak.engine.sat;

import org.jspecify.annotations.NullMarked;
