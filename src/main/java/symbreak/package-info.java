/**
 * The public API: {@link symbreak.Symbreak} for SMT-LIB text and {@link symbreak.JavaSmtBridge} for
 * JavaSMT formulas. All other packages are internal and may change in any release.
 */
@NullMarked
package symbreak;

import org.jspecify.annotations.NullMarked;
