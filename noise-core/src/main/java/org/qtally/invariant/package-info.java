/** The properties that every channel must have, as checks that users can run. */
@NullMarked
package org.qtally.invariant;

import org.jspecify.annotations.NullMarked;
