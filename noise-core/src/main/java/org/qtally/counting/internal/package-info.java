/** The choice of an engine. Internal: not for users, and free to change in any release. */
@NullMarked
package org.qtally.counting.internal;

import org.jspecify.annotations.NullMarked;
