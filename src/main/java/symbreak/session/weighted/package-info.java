/** One run on a WCNF, OPB or WBO file. */
@NullMarked
package symbreak.session.weighted;

import org.jspecify.annotations.NullMarked;
