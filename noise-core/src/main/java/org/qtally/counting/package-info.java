/** Quantum counting experiments and their outcomes. */
@NullMarked
package org.qtally.counting;

import org.jspecify.annotations.NullMarked;
