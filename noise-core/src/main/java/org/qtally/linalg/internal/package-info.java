/**
 * Kernels, extended precision and the bridge to ND4J. Internal: not for users, and free to change
 * in any release.
 */
@NullMarked
package org.qtally.linalg.internal;

import org.jspecify.annotations.NullMarked;
