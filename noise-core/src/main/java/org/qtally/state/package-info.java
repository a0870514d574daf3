/** Quantum states. */
@NullMarked
package org.qtally.state;

import org.jspecify.annotations.NullMarked;
