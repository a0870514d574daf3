/**
 * This package holds a pure state of the search register in the few directions that the errors of
 * one run can reach. Internal: not for users, and free to change in any release.
 */
@NullMarked
package org.qtally.engine.internal.trajectories.state;

import org.jspecify.annotations.NullMarked;
