package org.qtally.estimate.internal.trial;

/** This record holds the shots at one depth, and how many of them answered "good". */
public record HitCount(long depth, long shots, long hits) {
  public double rate() {
    return (double) hits / (double) shots;
  }

  /** Returns the log-likelihood of a success probability, less that of the measured rate. */
  public double logLikelihood(double chance) {
    return -(double) shots * BinomialStatistics.relativeEntropy(rate(), chance);
  }
}
