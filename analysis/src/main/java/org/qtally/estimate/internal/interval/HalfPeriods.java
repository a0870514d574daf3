package org.qtally.estimate.internal.interval;

import java.util.OptionalLong;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.estimate.internal.trial.ProbabilityInterval;
import org.qtally.internal.Job;

/**
 * This class inverts the success probability of a depth. With x = θ/π and K = 4k + 2, k steps
 * succeed with probability sin²(πKx/2). That determines x as long as Kx stays between two
 * neighbouring whole numbers, which is one half period.
 */
final class HalfPeriods {
  private static final int LONGEST_STRIDE = 1000;

  private HalfPeriods() {}

  /** Returns K = 4k + 2. */
  static double frequency(long depth) {
    return 4.0 * (double) depth + 2;
  }

  /** Returns ⌊Kx⌋ in the middle of an interval of x. */
  static double before(long depth, double low, double high) {
    return Math.floor(frequency(depth) * (low + high) / 2);
  }

  /** Whether an interval of x lies within one half period. */
  static boolean holds(long depth, double low, double high) {
    double halfPeriods = before(depth, low, high);
    return frequency(depth) * low >= halfPeriods && frequency(depth) * high <= halfPeriods + 1;
  }

  /** Solves sin²(πKx/2) = {@code chance} for the x with ⌊Kx⌋ = {@code halfPeriods}. */
  static double angle(double chance, long depth, double halfPeriods) {
    double part = 2 * ProbabilityInterval.angleOf(chance);
    return (halfPeriods + (halfPeriods % 2 == 0 ? part : 1 - part)) / frequency(depth);
  }

  /**
   * Returns the greatest depth from {@code least} up that {@link #holds} the interval, if any.
   *
   * <p>If 4x is near a fraction, as at a = ¼, depths a stride apart put the interval in nearly the
   * same place, and a plain scan would take time in proportion to the depth. So once a whole stride
   * of them has failed, those that are sure to fail in the same way are skipped.
   */
  static OptionalLong deepest(long least, double low, double high) {
    long depth = (long) Math.min((double) RepeatedStep.MOST_STEPS, (1 / (high - low) - 2) / 4);
    int stride = depth - least > LONGEST_STRIDE ? strideOfLeastDrift(2 * (low + high)) : 1;
    // A stride moves each end by its drift, apart from a whole number.
    double whole = Math.rint(2 * (low + high) * stride);
    double driftOfLow = Math.abs(4 * low * stride - whole);
    double driftOfHigh = Math.abs(4 * high * stride - whole);
    while (depth >= least) {
      Job.advance(0);
      double failing = (double) depth / stride;
      for (long last = Math.max(least, depth - stride + 1); depth >= last; depth--) {
        if (holds(depth, low, high)) {
          return OptionalLong.of(depth);
        }
        double straddled = Math.floor(frequency(depth) * low) + 1;
        failing =
            Math.min(
                failing,
                Math.min(
                    (straddled - frequency(depth) * low) / driftOfLow,
                    (frequency(depth) * high - straddled) / driftOfHigh));
      }
      depth -= failing > 2 ? stride * (long) (failing - 1) : 0;
    }
    return OptionalLong.empty();
  }

  /**
   * Returns the denominator of the last convergent of a number's continued fraction that is in
   * reach.
   */
  private static int strideOfLeastDrift(double number) {
    double before = 0;
    double stride = 1;
    for (double rest = number % 1; rest > 0; rest = 1 / rest % 1) {
      double next = Math.floor(1 / rest) * stride + before;
      if (next > LONGEST_STRIDE) {
        break;
      }
      before = stride;
      stride = next;
    }
    return (int) stride;
  }
}
