/** Phase estimation of any unitary, and its planning. */
@NullMarked
package org.qtally.phase;

import org.jspecify.annotations.NullMarked;
