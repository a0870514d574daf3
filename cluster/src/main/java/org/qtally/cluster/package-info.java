/** Sweeps on Apache Spark. */
@NullMarked
package org.qtally.cluster;

import org.jspecify.annotations.NullMarked;
