/**
 * The engines that hold the whole search register: recycled and dense. Internal: not for users, and
 * free to change in any release.
 */
@NullMarked
package org.qtally.engine.internal.full;

import org.jspecify.annotations.NullMarked;
