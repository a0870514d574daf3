package org.qtally.estimate;

import java.util.List;
import java.util.SplittableRandom;

/** An algorithm, set up for one problem. Its trials may run at once. */
interface Method {
  Finding trial(SplittableRandom random);

  /** Whether its guarantee holds under the problem's noise, whatever that is. */
  default boolean allowsForNoise() {
    return false;
  }

  /** What a reader of its results has to know. */
  default List<String> notes() {
    return List.of();
  }
}
