/** Quantum channels, as Kraus operators and superoperators. */
@NullMarked
package org.qtally.channel;

import org.jspecify.annotations.NullMarked;
