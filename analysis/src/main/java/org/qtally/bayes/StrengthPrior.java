package org.qtally.bayes;

import org.hipparchus.util.FastMath;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** What is believed about a noise strength before any shot. */
public final class StrengthPrior {
  private final double low;
  private final double high;
  private final boolean logarithmic;

  private StrengthPrior(double low, double high, boolean logarithmic) {
    if (!(low < high && Double.isFinite(high - low))) {
      throw Require.refusal(
          "the range", "finite, with low < high", "low = " + low + " and high = " + high);
    }
    this.low = low;
    this.high = high;
    this.logarithmic = logarithmic;
  }

  /** Even from {@code low} to {@code high}. */
  public static StrengthPrior uniform(double low, double high) {
    return new StrengthPrior(low, high, false);
  }

  /** Even in the logarithm, from {@code low}, above 0, to {@code high}. */
  public static StrengthPrior logUniform(double low, double high) {
    return new StrengthPrior(Require.positive("low", low), high, true);
  }

  /** The strength below which this share of the prior lies. */
  double quantile(double share) {
    return share == 1
        ? high
        : logarithmic ? low * FastMath.pow(high / low, share) : low + share * (high - low);
  }

  double density(double strength) {
    return logarithmic ? 1 / (strength * FastMath.log(high / low)) : 1 / (high - low);
  }

  @Override
  public String toString() {
    return "StrengthPrior."
        + (logarithmic ? "logUniform(" : "uniform(")
        + Text.of(low)
        + ", "
        + Text.of(high)
        + ")";
  }
}
