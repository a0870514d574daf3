/** Seeded random states, unitaries and channels. */
@NullMarked
package org.qtally.random;

import org.jspecify.annotations.NullMarked;
