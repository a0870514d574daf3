package org.qtally.estimate.internal.trial;

/** This record holds the shots at one depth, and how many of them answered "good". */
public record HitCount(long depth, long shots, long hits) {
  /** Returns this row pooled with another of the same depth. */
  public HitCount plus(HitCount other) {
    return new HitCount(depth, shots + other.shots, hits + other.hits);
  }

  public double rate() {
    return (double) hits / (double) shots;
  }

  /** Returns the log-likelihood of a success probability, less that of the measured rate. */
  public double logLikelihood(double chance) {
    return -(double) shots * BinomialStatistics.relativeEntropy(rate(), chance);
  }
}
