/**
 * The family of counting algorithms, run under the same noise and compared by their oracle calls.
 */
@NullMarked
package org.qtally.estimate;

import org.jspecify.annotations.NullMarked;
