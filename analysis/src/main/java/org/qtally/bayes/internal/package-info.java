/** Priors as text. Internal: not for users, and free to change in any release. */
@NullMarked
package org.qtally.bayes.internal;

import org.jspecify.annotations.NullMarked;
