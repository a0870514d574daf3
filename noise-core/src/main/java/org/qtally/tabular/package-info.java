/** Results seen as rows and columns. */
@NullMarked
package org.qtally.tabular;

import org.jspecify.annotations.NullMarked;
