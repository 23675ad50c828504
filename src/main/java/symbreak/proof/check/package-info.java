/**
 * Checks certificates, as docs/certificate-format.md specifies them. It trusts the parser, the
 * terms and a solver, and shares nothing with the code that writes certificates.
 */
@NullMarked
package symbreak.proof.check;

import org.jspecify.annotations.NullMarked;
