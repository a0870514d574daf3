package org.qtally.estimate.internal.measured;

import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.hipparchus.util.FastMath;
import org.qtally.estimate.internal.trial.HitCount;

/**
 * This class tests fitted hit rates by their deviance G, which is twice the log-likelihood that a
 * perfect fit would gain. With many hits and misses in each row, G is χ² with a degree of freedom
 * for each row, less one for each fitted parameter. With few, it is taken as the gamma distribution
 * with G's exact mean and variance, which tends to that χ².
 */
final class BinomialFit {
  private static final double MANY = 100;

  private BinomialFit() {}

  /**
   * Returns the probability of a deviance at least as large, with at least one degree of freedom.
   */
  static double pValue(List<HitCount> data, LongToDoubleFunction rates, int parameters) {
    double deviance = 0;
    double mean = 0;
    double variance = 0;
    for (HitCount row : data) {
      double p = rates.applyAsDouble(row.depth());
      double[] moments = moments(row.shots(), Math.min(p, 1 - p));
      deviance -= 2 * row.logLikelihood(p);
      mean += moments[0];
      variance += moments[1];
    }
    // Rows that are nearly certain add no degree of freedom, but can still be contradicted.
    double freedom = Math.max(1, mean - parameters);
    double scale = Math.max(2, mean > 0 ? variance / mean : 0);
    return Gamma.regularizedGammaQ(freedom / scale, Math.max(0, deviance) / scale);
  }

  /** Returns the mean and the variance of one row's deviance, for a rate p of at most ½. */
  private static double[] moments(long shots, double p) {
    if ((double) shots * p > MANY) {
      return new double[] {1, 2};
    }
    double mean = 0;
    double square = 0;
    double chance = FastMath.exp((double) shots * FastMath.log1p(-p));
    for (long hits = 0; hits <= Math.min(shots, 3 * (long) MANY) && chance > 0; hits++) {
      double deviance = -2 * new HitCount(0, shots, hits).logLikelihood(p);
      mean += chance * deviance;
      square += chance * deviance * deviance;
      chance *= (double) (shots - hits) / (hits + 1.0) * p / (1 - p);
    }
    return new double[] {mean, Math.max(0, square - mean * mean)};
  }
}
