/** The interned, sorted term DAG that holds a query as its author wrote it. */
@NullMarked
package symbreak.logic.term;

import org.jspecify.annotations.NullMarked;
