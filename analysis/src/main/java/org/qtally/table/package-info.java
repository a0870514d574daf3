/** Tables of a study's own results. */
@NullMarked
package org.qtally.table;

import org.jspecify.annotations.NullMarked;
