/** The standard channels, the noise models for counting, and their text form. */
@NullMarked
package org.qtally.catalogue;

import org.jspecify.annotations.NullMarked;
