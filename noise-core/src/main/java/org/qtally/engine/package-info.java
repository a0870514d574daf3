/** The engines that can run an experiment. */
@NullMarked
package org.qtally.engine;

import org.jspecify.annotations.NullMarked;
