/**
 * The mean of a likelihood over all marked sets of M items, which posteriors and estimators share.
 * Internal: not for users, and free to change in any release.
 */
@NullMarked
package org.qtally.bayes.internal.sets;

import org.jspecify.annotations.NullMarked;
