/**
 * Argument checks and number formatting that all modules share. Internal: not for users, and free
 * to change in any release.
 */
@NullMarked
package org.qtally.internal;

import org.jspecify.annotations.NullMarked;
