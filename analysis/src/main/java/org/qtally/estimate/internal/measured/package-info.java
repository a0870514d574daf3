/**
 * This package infers a from hits that were measured at given depths, with any unknown noise
 * strengths. Internal: not for users, and free to change in any release.
 */
@NullMarked
package org.qtally.estimate.internal.measured;

import org.jspecify.annotations.NullMarked;
