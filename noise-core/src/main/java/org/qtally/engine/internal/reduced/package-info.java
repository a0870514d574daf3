/**
 * The engine for noise that treats all marked items alike, and all unmarked ones. Internal: not for
 * users, and free to change in any release.
 */
@NullMarked
package org.qtally.engine.internal.reduced;

import org.jspecify.annotations.NullMarked;
