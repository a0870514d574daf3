/**
 * The engine that holds the whole joint state. Internal: not for users, and free to change in any
 * release.
 */
@NullMarked
package org.qtally.engine.internal.dense;

import org.jspecify.annotations.NullMarked;
