/** What is counted, and in which order the circuit runs. */
@NullMarked
package org.qtally.problem;

import org.jspecify.annotations.NullMarked;
