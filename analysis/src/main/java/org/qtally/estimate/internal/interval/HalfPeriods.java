package org.qtally.estimate.internal.interval;

import java.util.OptionalLong;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.estimate.internal.trial.ProbabilityInterval;

/**
 * This class inverts the success probability of a depth. With x = θ/π and K = 4k + 2, k steps
 * succeed with probability sin²(πKx/2). That determines x as long as Kx stays between two
 * neighbouring whole numbers, which is one half period.
 */
final class HalfPeriods {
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

  /** Returns the greatest depth from {@code least} up that {@link #holds} the interval, if any. */
  static OptionalLong deepest(long least, double low, double high) {
    long depth = (long) Math.min((double) RepeatedStep.MOST_STEPS, (1 / (high - low) - 2) / 4);
    // One step less moves each end by its drift, apart from a whole number.
    double whole = Math.rint(2 * (low + high));
    while (depth >= least && !holds(depth, low, high)) {
      // Where the ends drift slowly, they stay on both sides of a whole number for many steps.
      double straddled = Math.floor(frequency(depth) * low) + 1;
      double steps =
          Math.min(
              (straddled - frequency(depth) * low) / Math.abs(4 * low - whole),
              (frequency(depth) * high - straddled) / Math.abs(4 * high - whole));
      depth -= steps > 2 ? (long) Math.min(steps - 1, (double) depth) + 1 : 1;
    }
    return depth >= least ? OptionalLong.of(depth) : OptionalLong.empty();
  }
}
