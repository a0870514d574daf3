/** How to spend a budget of oracle calls. */
@NullMarked
package org.qtally.design;

import org.jspecify.annotations.NullMarked;
