/** Distances and fidelities between states and between channels. */
@NullMarked
package org.qtally.distance;

import org.jspecify.annotations.NullMarked;
