/** Complex linear algebra in double precision. It knows no physics. */
@NullMarked
package org.qtally.linalg;

import org.jspecify.annotations.NullMarked;
