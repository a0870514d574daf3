/** Studies as Jupyter notebooks. */
@NullMarked
package org.qtally.notebook;

import org.jspecify.annotations.NullMarked;
