/** The type of a noise model. */
@NullMarked
package org.qtally.noise;

import org.jspecify.annotations.NullMarked;
