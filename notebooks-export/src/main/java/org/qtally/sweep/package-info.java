/** Grids of experiments, which survive a crash. */
@NullMarked
package org.qtally.sweep;

import org.jspecify.annotations.NullMarked;
