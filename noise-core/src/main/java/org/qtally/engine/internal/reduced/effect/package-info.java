/**
 * This package follows one outcome through a measurement chain from its far end, in plain doubles,
 * for the bounds over M. It is internal: it may change in any release.
 */
@NullMarked
package org.qtally.engine.internal.reduced.effect;

import org.jspecify.annotations.NullMarked;
