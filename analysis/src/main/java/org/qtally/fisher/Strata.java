package org.qtally.fisher;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.util.FastMath;

/**
 * A sum over the integers below {@code size}: every term if there are few, and otherwise two random
 * ones from each of some equal strata. The choice depends on the size alone.
 */
record Strata(long size, int strata) {
  private boolean isExact() {
    return size <= 2L * strata;
  }

  int points() {
    return isExact() ? (int) size : 2 * strata;
  }

  long point(int index) {
    if (isExact()) {
      return index;
    }
    return new SplittableRandom(new SplittableRandom(size).nextLong() + index)
        .nextLong(start(index / 2), start(index / 2 + 1));
  }

  private long start(int stratum) {
    return size / strata * stratum + size % strata * stratum / strata;
  }

  /** From the terms at the points. */
  Estimate sum(double[] terms) {
    if (isExact()) {
      return new Estimate(Arrays.stream(terms, 0, points()).sum(), 0);
    }
    double sum = 0;
    double variance = 0;
    for (int stratum = 0; stratum < strata; stratum++) {
      double half = (double) (start(stratum + 1) - start(stratum)) / 2;
      sum += half * (terms[2 * stratum] + terms[2 * stratum + 1]);
      variance += FastMath.pow(half * (terms[2 * stratum] - terms[2 * stratum + 1]), 2);
    }
    return new Estimate(sum, Math.sqrt(variance));
  }
}
