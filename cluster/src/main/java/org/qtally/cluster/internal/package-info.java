/** Not part of the API. */
@NullMarked
package org.qtally.cluster.internal;

import org.jspecify.annotations.NullMarked;
