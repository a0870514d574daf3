/** Amplitude amplification under noise: curves, exact variants and QSearch. */
@NullMarked
package org.qtally.amplify;

import org.jspecify.annotations.NullMarked;
