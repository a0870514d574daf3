/**
 * Start states other than the even one. Internal: not for users, and free to change in any release.
 */
@NullMarked
package org.qtally.problem.internal;

import org.jspecify.annotations.NullMarked;
