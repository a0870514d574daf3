/**
 * This package draws the errors of one run. They strike whatever the state is, so it needs no
 * state, and its cost follows their number and not that of the steps. Internal: not for users, and
 * free to change in any release.
 */
@NullMarked
package org.qtally.engine.internal.trajectories.history;

import org.jspecify.annotations.NullMarked;
