/** Quantum signal processing: polynomials, their phases, and the singular value transform. */
@NullMarked
package org.qtally.signal;

import org.jspecify.annotations.NullMarked;
