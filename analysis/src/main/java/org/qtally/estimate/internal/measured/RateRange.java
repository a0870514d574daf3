package org.qtally.estimate.internal.measured;

import org.qtally.estimate.internal.trial.BinomialStatistics;
import org.qtally.estimate.internal.trial.HitCount;

/** This record holds limits on a hit rate over a range of the unknowns. */
record RateRange(double least, double most) {
  static final RateRange NONE = new RateRange(1, 0);

  static RateRange of(double one, double other) {
    return new RateRange(Math.min(one, other), Math.max(one, other));
  }

  RateRange and(RateRange other) {
    return new RateRange(Math.min(least, other.least), Math.max(most, other.most));
  }

  RateRange widened(double margin) {
    return new RateRange(Math.max(0, least - margin), Math.min(1, most + margin));
  }

  double bestLogLikelihood(HitCount row) {
    return row.logLikelihood(Math.max(least, Math.min(most, row.rate())));
  }

  /** Returns the square of how many standard deviations of a row's shots the limits are apart. */
  double information(HitCount row) {
    return 4 * (double) row.shots() * BinomialStatistics.squaredHellingerDistance(least, most);
  }
}
