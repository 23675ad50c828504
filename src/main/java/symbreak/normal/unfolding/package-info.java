/** Spells out what a query abbreviates: small quantifiers, tables of variables and definitions. */
@NullMarked
package symbreak.normal.unfolding;

import org.jspecify.annotations.NullMarked;
