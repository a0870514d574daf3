/** Channels from continuous time. */
@NullMarked
package org.qtally.lindblad;

import org.jspecify.annotations.NullMarked;
