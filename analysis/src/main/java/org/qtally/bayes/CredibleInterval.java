package org.qtally.bayes;

import java.util.Locale;

/** The values of M from {@link #low} to {@link #high}, both included, and the mass they hold. */
public final class CredibleInterval {
  private final long low;
  private final long high;
  private final double probability;

  CredibleInterval(long low, long high, double probability) {
    this.low = low;
    this.high = high;
    this.probability = probability;
  }

  /** The smallest M inside. */
  public long low() {
    return low;
  }

  /** The largest M inside. */
  public long high() {
    return high;
  }

  /** The posterior mass inside; at least the level asked for, since M is an integer. */
  public double probability() {
    return probability;
  }

  /** Whether M = m lies inside. */
  public boolean contains(long m) {
    return low <= m && m <= high;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "[%d, %d] with probability %.4f", low, high, probability);
  }
}
