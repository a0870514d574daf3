/** One step as Kraus operators. Internal: not for users, and free to change in any release. */
@NullMarked
package org.qtally.engine.internal.step;

import org.jspecify.annotations.NullMarked;
