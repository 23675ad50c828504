/** A whole SMT-LIB script and its query. The folders below hold the stages. */
@NullMarked
package symbreak.format.smtlib;

import org.jspecify.annotations.NullMarked;
