package org.qtally.bayes;

import org.hipparchus.util.FastMath;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/**
 * A strength prior says what is believed about one noise strength before any shot, for {@link
 * JointPosterior}. Its range is in the units of the noise model's own parameter.
 */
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

  /**
   * Returns the prior with a constant density from {@code low} to {@code high}.
   *
   * @throws IllegalArgumentException unless both are finite and low &lt; high
   */
  public static StrengthPrior uniform(double low, double high) {
    return new StrengthPrior(low, high, false);
  }

  /**
   * Returns the prior with a density in proportion to 1/strength from {@code low} to {@code high}.
   *
   * @throws IllegalArgumentException unless both are finite and 0 &lt; low &lt; high
   */
  public static StrengthPrior logUniform(double low, double high) {
    return new StrengthPrior(Require.positive("low", low), high, true);
  }

  /**
   * Returns the strength below which this share of the prior lies.
   *
   * @throws IllegalArgumentException unless the share is in [0, 1]
   */
  public double quantile(double share) {
    share = Require.probability("share", share);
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
