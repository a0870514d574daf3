/** Posteriors over the number of marked items. */
@NullMarked
package org.qtally.bayes;

import org.jspecify.annotations.NullMarked;
