/** Quantum channels and other linear maps, in every representation. */
@NullMarked
package org.qtally.channel;

import org.jspecify.annotations.NullMarked;
