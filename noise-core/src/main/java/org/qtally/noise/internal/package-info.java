/**
 * What a noise model does to a step, stated once for every engine. Internal: not for users, and
 * free to change in any release.
 */
@NullMarked
package org.qtally.noise.internal;

import org.jspecify.annotations.NullMarked;
