package org.qtally.engine.internal.trajectories.history;

import java.util.SplittableRandom;

/** A categorical distribution draws an index in proportion to its weight. */
public final class Categorical {
  private final double[] cumulative;

  public Categorical(double... weights) {
    cumulative = weights.clone();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
  }

  /**
   * Returns the distribution of the first of several independent events to happen. Its total is the
   * probability that any does.
   */
  static Categorical firstOf(double[] chances) {
    double[] weights = new double[chances.length];
    double noneYet = 1;
    for (int i = 0; i < chances.length; i++) {
      weights[i] = noneYet * chances[i];
      noneYet *= Math.max(0, 1 - chances[i]);
    }
    return new Categorical(weights);
  }

  double total() {
    return cumulative.length == 0 ? 0 : cumulative[cumulative.length - 1];
  }

  /** Draws an index whose weight is above 0. */
  public int draw(SplittableRandom random) {
    double target = Math.min(random.nextDouble() * total(), Math.nextDown(total()));
    int low = 0;
    for (int high = cumulative.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > target) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
