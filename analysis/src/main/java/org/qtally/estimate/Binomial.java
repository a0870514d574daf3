package org.qtally.estimate;

import java.util.SplittableRandom;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.Well512a;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/** Draws and intervals for up to 10^15 shots, which is more than the libraries' take. */
final class Binomial {
  private static final int ONE_BY_ONE = 128;
  private static final double SMALLEST = 1e-300;

  private Binomial() {}

  /**
   * Exact, in O(log shots): the middle one of that many uniform numbers has a beta distribution.
   */
  static long draw(long shots, double chance, SplittableRandom random) {
    long hits = 0;
    long left = shots;
    double p = chance;
    RandomDataGenerator gamma = RandomDataGenerator.of(new Well512a(random.nextLong()));
    while (left > ONE_BY_ONE) {
      long rank = (left + 1) / 2;
      double below = gamma.nextGamma((double) rank, 1);
      double middle = below / (below + gamma.nextGamma((double) (left + 1 - rank), 1));
      if (middle < p) {
        hits += rank;
        left -= rank;
        p = (p - middle) / (1 - middle);
      } else {
        left = rank - 1;
        p /= middle;
      }
    }
    for (; left > 0; left--) {
      hits += random.nextDouble() < p ? 1 : 0;
    }
    return hits;
  }

  /** The normal quantile that leaves this much in both tails together. */
  static double deviations(double risk) {
    return Math.sqrt(2) * Erf.erfcInv(risk);
  }

  /**
   * An interval that holds Clopper and Pearson's, and is at most one count wider at each end. By
   * Zubkov and Serov, P(X ≤ k) ≤ Φ(−√(2n D((k + 1)/n ‖ p))).
   */
  static Bracket interval(long hits, long shots, double risk) {
    double n = (double) shots;
    double most = Math.pow(deviations(risk), 2) / (2 * n);
    return new Bracket(
        (double) hits / n,
        hits <= 1 ? 0 : end((double) (hits - 1) / n, 0, most),
        hits >= shots - 1 ? 1 : end((double) (hits + 1) / n, 1, most));
  }

  /** Where the divergence from {@code seen} reaches {@code most}, on the way to {@code far}. */
  private static double end(double seen, double far, double most) {
    double inside = seen;
    double outside = far;
    while (Math.abs(outside - inside) > 1e-9 * Math.abs(inside - seen) + 2 * Math.ulp(inside)) {
      double middle = (inside + outside) / 2;
      if (divergence(seen, middle) < most) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return outside;
  }

  /**
   * Hellinger's, which for close chances is the square of half their gap in standard deviations.
   */
  static double squaredDistance(double p, double q) {
    double hit = Math.sqrt(p) - Math.sqrt(q);
    double miss = Math.sqrt(1 - p) - Math.sqrt(1 - q);
    return hit * hit + miss * miss;
  }

  /** D(seen ‖ p), which keeps its digits when the two are close. It is finite for any p. */
  static double divergence(double seen, double p) {
    return part(seen, p, p - seen) + part(1 - seen, 1 - p, seen - p);
  }

  private static double part(double seen, double p, double gap) {
    if (seen == 0) {
      return 0;
    }
    return -seen
        * (gap > -seen / 2
            ? FastMath.log1p(gap / seen)
            : FastMath.log(Math.max(SMALLEST, p) / seen));
  }
}
