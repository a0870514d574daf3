/** Results to files, and measured counts from them. */
@NullMarked
package org.qtally.export;

import org.jspecify.annotations.NullMarked;
