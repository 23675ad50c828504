/** What the dialogues in all formats share: the settings, and the cross-check. */
@NullMarked
package symbreak.session;

import org.jspecify.annotations.NullMarked;
