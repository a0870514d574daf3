/**
 * What every engine takes and gives. Internal: not for users, and free to change in any release.
 */
@NullMarked
package org.qtally.engine.internal;

import org.jspecify.annotations.NullMarked;
