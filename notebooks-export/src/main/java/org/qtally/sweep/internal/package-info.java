/**
 * Runs sweeps and keeps their folders. Internal: not for users, and free to change in any release.
 */
@NullMarked
package org.qtally.sweep.internal;

import org.jspecify.annotations.NullMarked;
