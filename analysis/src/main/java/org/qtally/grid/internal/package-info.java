/**
 * A sweep's grid of experiments, and what is measured at its points. Internal: not for users, and
 * free to change in any release.
 */
@NullMarked
package org.qtally.grid.internal;

import org.jspecify.annotations.NullMarked;
