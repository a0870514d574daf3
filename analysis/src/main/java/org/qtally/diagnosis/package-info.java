/** What a noisy step does to the phase, and the textbook estimate. */
@NullMarked
package org.qtally.diagnosis;

import org.jspecify.annotations.NullMarked;
