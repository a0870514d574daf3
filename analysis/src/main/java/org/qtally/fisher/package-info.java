/** Classical and quantum Fisher information, and Cramér–Rao bounds. */
@NullMarked
package org.qtally.fisher;

import org.jspecify.annotations.NullMarked;
